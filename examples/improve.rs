//! Adds three edges to the network in a file, or to a ring with two tails: `cargo run --example improve [FILE]`.

use reachlab::{Error, Network, Options};

fn main() -> Result<(), Error> {
    let network = match std::env::args_os().nth(1) {
        Some(path) => Network::read(path)?,
        None => Network::from_edges((0..12).map(|u| (u, (u + 1) % 12)).chain([
            (0, 12),
            (12, 13),
            (5, 14),
        ]))?,
    };
    let options = Options::new()
        .alpha(0.7)
        .on_progress(|news| eprint!("\r{:3.0}%", 100.0 * news.fraction()));
    let plan = reachlab::improve(&network, 3, &options)?;
    eprint!("\r    \r");
    for edge in plan.added() {
        let (u, v) = edge.ends();
        println!("Add {u}–{v}");
    }
    println!(
        "The reach goes from {} to {}.",
        plan.before().estimate(),
        plan.after().estimate()
    );
    println!(
        "No plan of three edges beats {:.3}.",
        plan.ceiling().value()
    );
    Ok(())
}
