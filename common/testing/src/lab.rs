//! A graph with a scratch folder of shaders, for testing the shipped GLSL one function at a time.

use groundup_common::gl::{Buffer, Gpu};
use groundup_common::graph::{Compute, Graph, Pass};
use groundup_common::math::Vec4;
use groundup_common::shader::ShaderFiles;
use tempfile::TempDir;

/// A context, a graph, and a watched folder in front of the embedded shaders.
pub struct Lab {
    /// The graph.
    pub graph: Graph,
    folder: TempDir,
    experiments: u32,
}

impl Default for Lab {
    fn default() -> Self {
        let gpu = Gpu::windowless().expect("tests need OpenGL 4.5");
        let folder = TempDir::new().unwrap();
        Self { graph: Graph::new(&gpu, ShaderFiles::watching(folder.path()).unwrap()), folder, experiments: 0 }
    }
}

impl Lab {
    /// Saves a shader as editors do, by renaming a new file over the old.
    pub fn save(&self, name: &str, source: &str) {
        let draft = self.folder.path().join("draft");
        std::fs::write(&draft, source).unwrap();
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::rename(draft, path).unwrap();
    }

    /// Includes a shipped file and runs `body`, the inside of `vec4 f(vec4 x)`, on each input. `bind` supplies
    /// whatever the file needs.
    pub fn evaluate(
        &mut self,
        include: &str,
        body: &str,
        inputs: &[Vec4],
        bind: impl FnOnce(Pass<Compute>) -> Pass<Compute>,
    ) -> Vec<Vec4> {
        self.experiments += 1;
        let name = format!("experiment-{}.comp", self.experiments);
        let source = format!(
            "#include \"{include}\"
            layout(local_size_x = 1) in;
            layout(std430) buffer Values {{ vec4 values[]; }};
            vec4 f(vec4 x) {{ {body} }}
            void main() {{ values[gl_WorkGroupID.x] = f(values[gl_WorkGroupID.x]); }}"
        );
        self.save(&name, &source);
        let values = Buffer::new(self.graph.gpu(), "values", inputs);
        bind(self.graph.compute(&name)).write_buffer("Values", &values).dispatch([inputs.len() as u32, 1]);
        self.graph.execute(&[]).unwrap();
        self.graph.download_buffer(&values)
    }
}
