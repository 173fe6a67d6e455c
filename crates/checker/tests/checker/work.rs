//! Work is counted to the unit, so that every machine accepts the same certificates.
//!
//! Stating a long name costs much and takes no time. So goals with long names can use up all but a
//! chosen part of the budget, and show exactly what the rest of a certificate costs.

use crate::support::{accepted, certificate, refusal, with_names};

const FREE_WORK: usize = 1_000_000_000;
const WORK_PER_BYTE: usize = 1_000;
const WORK_PER_STATED_BYTE: usize = 16;

const TOO_MUCH: &str = "limit reached: too much work for a certificate of this size";

/// A certificate of 100 kB whose statement would have over 100 MB.
pub(crate) fn costly_statement() -> String {
    let verdicts = "(implied (umi 0 0) 1)".repeat(1000);
    with_names(&format!("\"{}\"", "x".repeat(60_000)), &format!("(premise 1 (umi 0 0)) {verdicts}"))
}

/// The body, which has `facts` facts, and then items that leave exactly `left` units for it.
fn with_ballast(body: &str, facts: usize, left: usize) -> String {
    // Variable 4 + i has a name of 2^i bytes.
    let names: String = (0..15).map(|i| format!("\"{}\"", "x".repeat(1 << i))).collect();
    let mut text = certificate(body).replace("\"d\"", &format!("\"d\"{names}"));
    text.pop();
    // The budget grows with the bytes up to the keyword of the last item, so those are fixed.
    let length = 150_000;
    let mut ballast = FREE_WORK + WORK_PER_BYTE * length - left;
    let mut id = facts;
    let mut step = |text: &mut String, rule: &str, uses: &str, atom: &str| {
        id += 1;
        *text += &format!("(step {id} {rule} ({uses}) {atom})");
        id
    };
    let unit = step(&mut text, "FD1", "", "(fd (0) ())");
    for _ in 0..ballast % WORK_PER_STATED_BYTE {
        step(&mut text, "FD3", &unit.to_string(), "(fd (0) ())");
    }
    ballast /= WORK_PER_STATED_BYTE;
    let all: String = (4..19).map(|x| format!("{x} ")).collect();
    let wide = (format!("(fd ({all}) ({all}))"), 2 * ((1 << 15) - 1));
    let narrow = (0..15).rev().map(|i| (format!("(fd ({}) ())", 4 + i), 1 << i));
    for (goal, bytes) in [wide].into_iter().chain(narrow) {
        let id = step(&mut text, "FD1", "", &goal);
        text += &format!("(implied {goal} {id})").repeat(ballast / bytes);
        ballast %= bytes;
    }
    format!("{text}{}(forget))", " ".repeat(length - text.len() - "(forget".len()))
}

/// `stated` is the number of variables that the body's premises and goals mention. A row of the
/// body ends with `..` in the place of the cells of the ballast's variables.
#[track_caller]
fn assert_costs(body: &str, stated: usize, work: usize) {
    let facts = body.matches("(premise").count() + body.matches("(step").count();
    let body = body.replace("..", &"0 ".repeat(15));
    let work = work + WORK_PER_STATED_BYTE * stated;
    accepted(with_ballast(&body, facts, work));
    let rejection = refusal(with_ballast(&body, facts, work - 1));
    assert!(rejection.is_limit());
    assert_eq!(rejection.reason(), TOO_MUCH);
}

#[test]
fn a_statement_far_larger_than_its_certificate_is_refused() {
    assert_eq!(refusal(costly_statement()).reason(), TOO_MUCH);
}

#[test]
fn a_step_costs_the_variables_of_its_facts() {
    assert_costs("(premise 1 [ab->cd]) (premise 2 [cd->a]) (step 3 FD2 (1 2) [ab->a])", 7, 7);
}

#[test]
fn an_fd_that_plainly_holds_costs_one_unit_a_team() {
    let team = "(team (row 1 (0 0 0 5 ..)) (row 1 (1 0 * 5 ..)))";
    let premises = "(premise 1 [ab->c]) (premise 2 [c->a]) (premise 3 [b->bd]) (premise 4 [a->d])";
    assert_costs(&format!("{premises} {team} {team}"), 10, 2 * 4);
}

#[test]
fn an_fd_costs_its_rows_and_their_comparisons() {
    // 65 rows take two words of bits, and only two rows repeat a value of `a`.
    let others = "(row 1 (* 0 0 0 ..))".repeat(63);
    let team = format!("(team (row 1 (0 0 0 0 ..)) (row 1 (0 0 0 1 ..)) {others})");
    let (bits, rows, comparisons) = (2 * 3, 4 * 2 * (3 + 1), 2 * 8 * 3);
    assert_costs(&format!("{team} (not-implied [abc->bcd])"), 6, 32 + bits + rows + comparisons);
}

#[test]
fn rows_that_agree_as_they_are_cost_no_comparison() {
    let team = "(team (row 1 (0 0 0 0 ..)) (row 1 (0 0 0 0 ..)) (row 1 (1 1 0 0 ..)))";
    let (bits, rows) = (1, 4 * 2 * (1 + 1));
    assert_costs(&format!("(premise 1 [a->b]) {team}"), 2, 1 + 32 + bits + rows);
}

#[test]
fn a_unary_atom_costs_its_rows_and_the_length_of_their_counts() {
    let long = format!("1{}", "0".repeat(60));
    let rows = format!("(row {long} (0 0 0 0 ..)) (row 2 (1 0 0 0 ..)) (row 2 (2 0 0 0 ..))");
    let team = format!("(team {rows} (row 3 (3 0 0 0 ..)) (row 1 (4 0 0 0 ..)))");
    // The long count has 200 bits: three whole words, and a part of a fourth.
    let (base, marginals) = (32 + 5, 2 * 8 * (4 + 4));
    assert_costs(&format!("(premise 1 [b~c]) {team}"), 2, 1 + base);
    assert_costs(&format!("{team} (not-implied [a<=b])"), 2, base + marginals);
    let sorting = 2 * (4 * 4 + 3);
    assert_costs(&format!("{team} (not-implied [a~*b])"), 2, base + marginals + sorting);
}
