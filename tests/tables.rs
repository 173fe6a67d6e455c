//! `entail holds` and `entail mine`.

use entail_atoms::Atoms;

use crate::support::problems::{MIXED, Theory, for_theories, parsed, spelt};
use crate::support::run::{Folder, json_lines};

fn truths(table: &str, atoms: &str, flags: &str) -> Vec<bool> {
    let run = Folder::with(&[("t.csv", table), ("p", atoms)])
        .run(&format!("holds t.csv p --json {flags}"));
    let truths: Vec<bool> = json_lines(&run.out).iter().map(|line| line["holds"] == true).collect();
    assert_eq!(run.status, i32::from(truths.contains(&false)), "{run:?}");
    truths
}

#[test]
fn the_papers_first_team() {
    let table = "x,y,z,w\n0,0,1,0\n0,1,0,0\n1,1,0,0\n";
    assert_eq!(truths(table, "x -> w; -> w; x <= y; y <= x; x ~ z; x ~* y; x ~* z", ""), [true; 7]);
    assert_eq!(truths(table, "x -> y; x <= w; x ~ y; x ~* w", ""), [false; 4]);
}

#[test]
fn each_failure_shows_its_witness() {
    let table = "Stock\n\nitem;shelf;spare;n\nnut;a;b;1,5\nbolt;a;a;1/2\nnut;b;c;1\ngone;z;z;0\n";
    let atoms = "item -> shelf; spare <= shelf; shelf ~ spare; shelf ~* spare; shelf <= spare; item, shelf ~ item, spare";
    let folder = Folder::with(&[("t.csv", table), ("p", atoms)]);
    let [plain, json] = ["", "--json"]
        .map(|flag| folder.run(&format!("holds t.csv p --weight n {flag}")).fails(1, ""));
    insta::assert_snapshot!(plain + "\n" + &json);
}

#[test]
fn empty_cells_are_equal_unless_they_are_nulls() {
    let table = "a,b\n,2\n,1\n1,3\n";
    assert_eq!(truths(table, "a -> b; a <= b", ""), [false, false]);
    assert_eq!(truths(table, "a -> b; a <= b", "--distinct-nulls"), [true, true]);
}

#[test]
fn a_nullable_foreign_key_is_mined_as_a_comment() {
    let folder = Folder::with(&[("t.csv", "\"f\nf\",k\n1,1\n,1\n")]);
    let mined = folder.run("mine t.csv --distinct-nulls").ok();
    assert!(
        mined.ends_with("\n# \"f\\nf\" <= k holds only because nulls are ignored\n"),
        "{mined}"
    );
    assert_eq!(parsed(&mined).premises.len(), 2);
    assert!(!folder.run("mine t.csv").ok().contains('#'));
}

#[test]
fn faults_in_tables_name_their_cause_and_remedy() {
    for (table, flags, message) in [
        ("city,b\n1,2\n", "", r#"did you mean "city""#),
        ("citty,b\n1,2\n1\n", "", "--pad-rows"),
        ("citty,b,b\n1,2,3\n", "", "--number-duplicates"),
        ("citty,b,w\n1,2,1\n1,2,-1\n", "--weight w", "line 3"),
    ] {
        Folder::with(&[("t.csv", table), ("p", "citty -> b")])
            .run(&format!("holds t.csv p {flags}"))
            .fails(2, message);
    }
}

#[test]
fn mining_an_armstrong_team_gives_back_the_unary_theory() {
    for_theories(MIXED, 6, 60, |theory| {
        let folder = Folder::with(&[("p", &theory.text(&Atoms::default()))]);
        folder.run("armstrong p -o t.csv").ok();
        folder.run("holds t.csv p").ok();
        let mined = Theory { premises: parsed(&folder.run("mine t.csv").ok()).premises, ..*theory };
        let (given, mined) = (theory.reference(), mined.reference());
        for atom in theory.atoms(MIXED.0, 1).iter() {
            assert_eq!(mined.implies(atom), given.implies(atom), "{}", spelt(atom));
        }
    });
}

#[test]
fn our_csv_is_no_formula_and_reads_back() {
    let folder = Folder::with(&[("p", r#""=1+1" -> "a,\"b\""; "@x" ~ "'y""#)]);
    folder.run("armstrong p -o t.csv").ok();
    assert!(!folder.read("t.csv").trim_start_matches(['\u{feff}', '"']).starts_with('='));
    assert!(folder.run("holds t.csv p").ok().contains("2 true, 0 false"));
}

#[test]
fn a_header_resolves_mined_names_with_spaces() {
    let list = "[order id line no] -> unit price\n";
    let folder = Folder::with(&[("t.csv", "order id,line no,unit price\n1,1,5\n"), ("list", list)]);
    folder.run("keys list").fails(2, "--columns");
    assert_eq!(folder.run("keys list --columns t.csv").ok(), "\"order id\", \"line no\"\n");
    folder.run("holds t.csv list").ok();
}

#[test]
fn the_flags_that_settle_a_header_serve_columns_too() {
    for (table, flag, key) in [
        ("a,b,a\n1,1,1\n", "--number-duplicates", "a, a_2\n"),
        ("a,,b\n1,1,1\n", "--header-line 1", "a, \"\"\n"),
        ("a;b;c,d,e\n", "--delimiter ;", "a, \"c,d,e\"\n"),
    ] {
        let folder = Folder::with(&[("t.csv", table), ("list", "[a] -> b\n")]);
        let remedy = flag.split(' ').next().unwrap();
        let line = "keys list --columns t.csv";
        folder.run(line).fails(2, remedy);
        assert_eq!(folder.run(&format!("{line} {flag}")).ok(), key);
    }
}

#[test]
fn rows_that_differ_only_in_nulls_say_so() {
    let folder = Folder::with(&[("t.csv", "a,b\n1,\n1,\n"), ("p", "a -> b")]);
    let printed = folder.run("holds t.csv p --distinct-nulls").fails(1, "");
    assert!(printed.contains("Each null is a value of its own."), "{printed}");
}

#[test]
fn non_unary_inclusions_are_skipped_only_on_request() {
    let list = "(t.csv, [a, b]) -> (t.csv, [c, d])\n(t.csv, [a]) -> (t.csv, [c])\n";
    let folder = Folder::with(&[("list", list)]);
    folder.run("prove list --goal 'a <= c'").fails(2, "--skip-non-unary");
    folder
        .run("prove list --goal 'a <= c' --expect-implied --skip-non-unary")
        .fails(0, "skipped 1");
}
