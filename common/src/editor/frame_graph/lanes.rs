//! Routes the wires between the cards of a row. A card's wires to all but its neighbour run as one, in a lane above
//! or below the row, as the lines of a metro map do.

use super::parts::Handover;

/// A wire that leaves one card and has a branch to each of several later ones.
#[derive(Debug, PartialEq)]
pub(super) struct Trunk {
    pub from: usize,
    /// In rising order, and never empty.
    pub to: Vec<usize>,
    /// Even lanes are above the row and odd ones below. The higher the number, the farther out.
    pub lane: usize,
}

impl Trunk {
    /// The last card that it reaches.
    pub fn end(&self) -> usize {
        self.to[self.to.len() - 1]
    }

    pub fn is_above(&self) -> bool {
        self.lane.is_multiple_of(2)
    }

    /// How many lanes lie between it and the row.
    pub fn depth(&self) -> usize {
        self.lane / 2
    }
}

/// The trunks for `handovers` between this many `cards`.
pub(super) fn trunks(handovers: &[Handover], cards: usize) -> Vec<Trunk> {
    route(&handovers.iter().map(|handover| (handover.from, handover.to)).collect::<Vec<_>>(), cards)
}

/// Short trunks choose first, and so lie inside the long ones, which then need not cross them.
fn route(links: &[(usize, usize)], cards: usize) -> Vec<Trunk> {
    let mut waiting = Vec::new();
    for from in 0..cards {
        let to: Vec<_> = (from + 2..cards).filter(|&to| links.contains(&(from, to))).collect();
        if !to.is_empty() {
            waiting.push(Trunk { from, to, lane: 0 });
        }
    }
    waiting.sort_by_key(|trunk| trunk.end() - trunk.from);

    let mut placed: Vec<Trunk> = Vec::new();
    for mut trunk in waiting {
        // Wires arrive on the left of a card and leave on its right, so one may start where another ends.
        let is_in_the_way = |other: &Trunk, trunk: &Trunk| other.from < trunk.end() && trunk.from < other.end();
        while placed.iter().any(|other| other.lane == trunk.lane && is_in_the_way(other, &trunk)) {
            trunk.lane += 1;
        }
        placed.push(trunk);
    }
    placed
}

#[test]
fn trunks_share_a_lane_only_where_they_do_not_overlap() {
    let trunks = route(&[(0, 1), (0, 4), (0, 5), (1, 3), (3, 5), (2, 3)], 6);
    let trunk = |from, to: &[usize], lane| Trunk { from, to: to.to_vec(), lane };
    assert_eq!(trunks, [trunk(1, &[3], 0), trunk(3, &[5], 0), trunk(0, &[4, 5], 1)]);
}
