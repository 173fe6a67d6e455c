//! What is measured, and against which targets.

use std::fs;
use std::path::Path;

use crate::Result;
use crate::measure::{Bench, GIB, Job, Line, job};

type Suite = fn(&Bench) -> Result;

pub(crate) const GENERATED: [(&str, Suite); 6] = [
    ("cadical", against_cadical),
    ("growth", growth),
    ("cascade", cascade),
    ("random", random),
    ("table", table),
    ("small", small),
];

fn generate(bench: &Bench, file: &str, what: &str) -> Result {
    bench.make(file, format!("entail generate {what} --shuffle --rename"))
}

fn times(ratio: f64) -> String {
    if ratio < 10.0 { format!("{ratio:.2}×") } else { format!("{ratio:.0}×") }
}

fn against_cadical(bench: &Bench) -> Result {
    for family in ["chain", "braid"] {
        generate(bench, "p", &format!("{family} 1000000 --only implied"))?;
        bench.make("cnf", "self horn p")?;
        let cadical = || job("cadical -q cnf").exits(20);
        let cases = [
            ("uncertified", "--uncertified", "cadical", cadical(), "≤ 0.33×", 1.0 / 3.0),
            ("certified", "--cert c", "cadical", cadical(), "≤ 1.5×, 1 GiB", 1.5),
            ("uncertified", "--uncertified", "`wc -w`", job("wc -w p"), "", f64::MAX),
        ];
        for (mode, flags, name, peer, target, most) in cases {
            let prove = job(format!("entail prove p --expect-implied {flags}"));
            let (ours, peer) = bench.race(prove, Some(peer))?;
            let work = format!("`{family}` 1,000,000, {mode}");
            Line { work, ours, peer: Some((name, peer)), target }
                .print(|ratio| (times(ratio), ratio <= most && ours.mib < GIB));
        }
    }
    Ok(())
}

fn growth(bench: &Bench) -> Result {
    for (family, odd) in [("chain", 0), ("braid", 0), ("cycle", 1)] {
        for (verdict, heading) in [("implied", "Implied:"), ("not-implied", "Not implied:")] {
            generate(bench, "small", &format!("{family} {} --only {verdict}", 100_000 - odd))?;
            generate(bench, "large", &format!("{family} {} --only {verdict}", 1_000_000 - odd))?;
            let prove = |file: &str| job(format!("entail prove {file} --cert {file}.cert"));
            let (ours, peer) = bench.race(prove("large").prints(heading), Some(prove("small")))?;
            let size = bench.bytes("large.cert")? / bench.bytes("small.cert")?;
            let work = format!("`{family}` 1,000,000, {}", verdict.replace('-', " "));
            Line {
                work, ours, peer: Some(("100,000", peer)), target: "≤ 20×, certificate ≤ 12×"
            }
            .print(|ratio| {
                (format!("{ratio:.1}×, certificate {size:.1}×"), ratio <= 20.0 && size <= 12.0)
            });
        }
    }
    Ok(())
}

fn cascade(bench: &Bench) -> Result {
    generate(bench, "small", "cascade 1000")?;
    generate(bench, "large", "cascade 10000")?;
    let both = "1 implied, 1 not implied";
    let prove = |file: &str| job(format!("entail prove {file} --cert c")).prints(both);
    let reference = job("self reference small").prints("Implied:");
    let (ours, peer) = bench.race(prove("small"), Some(reference))?;
    let (work, peer) = ("`cascade` 1,000".to_owned(), Some(("the paper's algorithm", peer)));
    Line { work, ours, peer, target: "≥ 100× faster" }
        .print(|ratio| (format!("{} faster", times(1.0 / ratio)), ratio <= 0.01));
    let (ours, peer) = bench.race(prove("large"), Some(prove("small")))?;
    let (work, peer) = ("`cascade` 10,000".to_owned(), Some(("1,000", peer)));
    Line { work, ours, peer, target: "≤ 100×, 1 GiB" }
        .print(|ratio| (times(ratio), ratio <= 100.0 && ours.mib < GIB));
    Ok(())
}

fn random(bench: &Bench) -> Result {
    for thousands in [150, 250] {
        generate(bench, "p", &format!("random 100000 --premises {thousands}000 --goals 100"))?;
        let (ours, _) = bench.race(job("entail prove p"), None)?;
        let work = format!("random mixed, 100,000 variables, {thousands},000 premises, 100 goals");
        Line { work, ours, peer: None, target: "2 GiB" }
            .print(|_| (String::new(), ours.mib < 2.0 * GIB));
    }
    Ok(())
}

fn table(bench: &Bench) -> Result {
    bench.make("t.csv", "self table")?;
    bench.make("p", "self atoms")?;
    let holds = job("entail holds t.csv p").exits(1).prints("44 true, 6 false");
    let (ours, peer) = bench.race(holds, Some(job("wc -w t.csv")))?;
    let memory = ours.mib * f64::from(1 << 20) / bench.bytes("t.csv")?;
    let work = "`holds`, 1,000,000 rows, 20 columns, 50 atoms".to_owned();
    Line { work, ours, peer: Some(("`wc -w`", peer)), target: "≤ 10×, memory < 3× the file" }
        .print(|ratio| {
            (format!("{}, memory {memory:.1}×", times(ratio)), ratio <= 10.0 && memory < 3.0)
        });
    Ok(())
}

fn small(bench: &Bench) -> Result {
    fs::write(bench.path("p"), include_str!("../certificates/paper-example.deps"))?;
    let (ours, _) = bench.race(job("entail prove p").prints("3 implied, 2 not implied"), None)?;
    Line { work: "the paper's example".to_owned(), ours, peer: None, target: "10 ms" }
        .print(|_| (String::new(), ours.seconds < 0.01));
    Ok(())
}

/// Every FD list of the folder that has over a megabyte.
pub(crate) fn mined(bench: &Bench, folder: &Path) -> Result {
    // Cargo runs a benchmark in its package, and people name folders from the workspace.
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder);
    let entries =
        fs::read_dir(&folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let Some((name, _)) = file.split_once(".fds.") else { continue };
        fs::write(bench.path("packed"), fs::read(&path)?)?;
        match file.ends_with(".xz") {
            true => bench.make("list", "xz -dc packed")?,
            false => fs::rename(bench.path("packed"), bench.path("list"))?,
        }
        if bench.bytes("list")? > 1e6 {
            list(bench, name)?;
        }
    }
    Ok(())
}

fn list(bench: &Bench, name: &str) -> Result {
    let floor = || Some(job("wc -w list"));
    let (ours, peer) = bench.race(job("entail cover list --uncertified"), floor())?;
    let work = format!("`cover` of {name}, uncertified");
    Line { work, ours, peer: Some(("`wc -w`", peer)), target: "≤ 50×, 1 GiB" }
        .print(|ratio| (times(ratio), ratio <= 50.0 && ours.mib < GIB));
    let (ours, peer) = bench.race(job("entail cover list"), floor())?;
    let work = format!("`cover` of {name}, certified");
    Line { work, ours, peer: Some(("`wc -w`", peer)), target: "4 GiB" }
        .print(|ratio| (times(ratio), ours.mib < 4.0 * GIB));

    bench.make("one", "self goals list 1")?;
    bench.make("many", "self goals list 1000")?;
    let prove = |goals: &str| -> Job { job(format!("entail prove list {goals}")) };
    let (ours, peer) = bench.race(prove("many"), Some(prove("one")))?;
    let work = format!("1,000 goals on {name}");
    Line { work, ours, peer: Some(("one goal", peer)), target: "≤ 10×" }
        .print(|ratio| (times(ratio), ratio <= 10.0));
    Ok(())
}
