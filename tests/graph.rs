//! `entail graph`.

use crate::support::run::{Folder, entail, finish, root, text};

fn edges(problem: &str) -> Vec<String> {
    let dot = entail("graph -", problem).ok();
    dot.lines().filter(|line| line.contains(" -> n")).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn the_graph_of_the_papers_example() {
    insta::assert_snapshot!(entail("graph -", text(root("certificates/paper-example.deps"))).ok());
}

#[test]
fn loops_and_transitive_edges_are_left_out() {
    assert_eq!(
        edges("a -> b; b -> c; a -> c; a -> a"),
        ["n0 -> n1 [color=red];", "n1 -> n2 [color=red];"]
    );
    assert_eq!(edges("a <= b; b <= c; a <= c").len(), 2);
    assert!(edges("a <= b")[0].starts_with("n1 -> n0 [color="));
}

#[test]
fn a_derived_reverse_is_told_from_its_premise() {
    let red = |problem| edges(problem).into_iter().filter(|edge| edge.contains("red"));
    let arrows = ["n0 -> n1 [color=red];", "n1 -> n0 [color=red, style=dashed];"];
    assert!(red("a -> b; a ~* b").eq(arrows));
    assert!(red("a -> b; b -> a").eq(["n0 -> n1 [color=red, dir=none];"]));
    let green = edges("a <= b; a ~* b").into_iter().filter(|edge| edge.contains("green"));
    assert!(green.map(|edge| edge.contains("dashed")).eq([false, true]));
}

#[test]
fn names_stay_text() {
    let dot = entail("graph -", r#""a\"]; x [b" -> "\\N &lt;""#).ok();
    assert!(
        dot.contains(r#"[label="a\"]; x [b"]"#) && dot.contains(r#"[label="\\N &amp;lt;"]"#),
        "{dot}"
    );
}

#[test]
fn svg_without_graphviz_says_what_is_missing() {
    let folder = Folder::with(&[("p", "a -> b")]);
    for output in ["--svg", "-o p.svg", "-o p.png", "-o p.PDF"] {
        finish(folder.command(&format!("graph p {output}")).env("PATH", folder.path("")), b"")
            .fails(2, "needs Graphviz");
    }
    assert_eq!(folder.names(), ["p"]);
}

/// Graphviz gives each edge a title.
#[test]
fn the_books_picture_has_todays_edges() {
    let svg = text(root("book/src/tutorial/cycle.svg"));
    let titles = svg.split("<title>").filter_map(|rest| rest.split_once("</title>"));
    let mut drawn: Vec<String> = titles
        .map(|(title, _)| title.replace("&#45;&gt;", " -> "))
        .filter(|title| title.contains(" -> "))
        .collect();
    let edges = edges(&text(root("book/src/tutorial/files/cycle.deps")));
    let mut expected: Vec<&str> =
        edges.iter().map(|edge| edge.split_once(" [").unwrap().0).collect();
    drawn.sort();
    expected.sort();
    assert_eq!(drawn, expected);
}
