// For a pass that wants only depth, or only to clear.

void main() {}
