//! What the names of columns and attributes say about their contents.

use unicode_normalization::UnicodeNormalization;

/// Pairs of words for an edge's two ends, the surest first.
const ENDS: &str = "source:target from:to source:destination source:dest source:sink src:dst src:dest src:tgt src:trg \
    origin:destination origin:dest orig:dest sender:receiver sender:recipient caller:callee follower:followee \
    citing:cited ego:alter regulator:target tf:target bait:prey predator:prey exporter:importer parent:child \
    tail:head subject:object start:end init:term upstream:downstream \
    quelle:ziel von:nach source:cible origine:destination origen:destino \
    origem:destino fuente:destino origine:destinazione bron:doel van:naar źródło:cel источник:цель откуда:куда \
    源:目标 起点:终点 始点:終点 출발:도착";
/// How many of [`ENDS`] are never the names of two vertices.
const SURE_ENDS: usize = 2;
/// Endings that tell two like columns apart, as in `node1, node2`.
const TWINS: &str = "1:2 a:b 0:1 u:v i:j x:y one:two a:z f:t";
const VERTEX_NOUNS: &str = "node nodes nodeid vertex vertexid id name label v var x n col column field end endpoint \
    person people user userid actor character author member friend student employee player team company country \
    city town station airport stop site router host bus protein gene interactor idinteractor item word entity place \
    location point page account knoten noeud nœud nodo neighbour neighbor contact partner colleague peer other \
    first second left right symbol substation junction pop film movie event paper";
/// What a pair such as `start_time, end_time` is about when it is not about vertices.
const NOT_VERTICES: &str = "time date year day timestamp x y lat lon lng long latitude longitude type port degree \
    weight color colour arrow shape";
const PROBABILITY: &str = "probability probabilities prob proba probs reliability availability likelihood chance \
    wahrscheinlichkeit probabilité probabilite probabilidad probabilidade probabilità вероятность 概率 確率 확률 \
    verfügbarkeit disponibilité disponibilidad";
const FAILURE: &str = "fail fails failed failure failures failing outage outages loss unavailability unreliability closure blocking \
    blockage disruption interruption damage fault break breakdown collapse rupture down drop";
/// What may or may not put an edge out of use.
const HAZARD: &str = "risk hazard error flood flooding fire landslide attack leak congestion";
/// What says something about a probability, and is none.
const SPREAD: &str = "sd std stdev stddev se stderr variance uncertainty rank";
/// What makes a name with a harm in it one of working.
const SURVIVAL: &str = "survival survive reliability availability";
const NEGATION: &str = "no non not without";
const WEIGHT: &str =
    "weight weights wt value val alpha transmissibility gewicht poids peso вес 权重";
/// Weights that often lie in (0, 1] without being probabilities.
const SCORE: &str = "score strength confidence count freq frequency similarity affinity trust influence certainty belief";
/// What makes a `p` beside it a probability, as in `p_success`.
const WORKING: &str = "success edge link up work works working survive survival exist transmit transmission infection \
    activation connect open ok int interaction";
/// Numbers that measure something else, whatever their range and whatever other words their name has.
const QUANTITY: &str = "length len distance dist km miles metres meters cost price toll resistance reactance impedance \
    susceptance capacity rating rate time duration delay latency speed flow load diameter voltage kv mw year age \
    betweenness dissimilarity divergence länge longueur longitud kosten";
/// What stands beside a p-value.
const STATISTIC: &str = "rho r r2 tau cor corr correlation pearson spearman kendall t z f chi2 chisq stat statistic \
    tstat zscore estimate coef coefficient beta se stderr effect or odds fdr padj q qvalue logfc log2fc pcc scc cov";
/// How the longer names of such columns end, the best first. Databases leave their other ids out for some rows.
const LONG_NOUNS: &str =
    "symbolinteractor symbol preferredname interactor protein gene node vertex stringid";
/// What a pair such as `organism_interactor_a, organism_interactor_b` is about when it only describes the ends.
const ABOUT_VERTICES: &str = "organism taxid taxon species type alias synonym role score degree count size class group \
    alt feature annotation checksum xref";

/// Numbers that are never a weight unless the user says so.
const NOT_WEIGHT: &str = "id key suid index idx x y z width penwidth size opacity fontsize arrowsize len minlen \
    labeldistance curvature pvalue pval qvalue padj fdr added tries selected directed lat lon latitude longitude";

/// A name in lower case with nothing but its letters and digits.
pub fn key(name: &str) -> String {
    name.nfkc()
        .take(200)
        .filter(|letter| letter.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

pub fn among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn pairs(list: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> + Clone {
    list.split(' ').filter_map(|pair| pair.split_once(':'))
}

/// The words of a name, parted at punctuation and at capitals inside it.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in name.nfkc().take(200) {
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() {
            letter
        } else {
            ' '
        });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether one of the words of `name` is in `list`.
fn has_word(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| among(word, list))
}

/// How sure it is that two names are those of the ends, and not of two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Confidence {
    Sure,
    Likely,
    /// `node1, node2` or `u, v`.
    Weak,
}

/// The positions of the names that stand for an edge's two ends.
pub fn find_ends<'a>(names: impl Iterator<Item = &'a str>) -> Option<((usize, usize), Confidence)> {
    let keys: Vec<String> = names.take(100).map(key).collect();
    let position = |wanted: &str| keys.iter().position(|key| key == wanted);
    // Ids are better than names, and names than whatever else describes an end.
    let rank = |rest: &str| {
        let ranks = [
            "id nodeid vertexid index idx key node vertex",
            "name nodename",
        ];
        if rest.is_empty() {
            0
        } else {
            1 + ranks
                .iter()
                .position(|words| among(rest, words))
                .unwrap_or(2)
        }
    };
    let matches = |(first, second): (&str, &str), fits: &dyn Fn(&str) -> bool| {
        let found = keys.iter().enumerate().filter_map(|(index, key)| {
            let before = key
                .strip_prefix(first)
                .and_then(|rest| Some((rest, position(&format!("{second}{rest}"))?)));
            let after = || {
                key.strip_suffix(first)
                    .and_then(|rest| Some((rest, position(&format!("{rest}{second}"))?)))
            };
            before
                .or_else(after)
                .filter(|(rest, _)| fits(rest))
                .map(|(rest, other)| (rank(rest), (index, other)))
        });
        found.min()
    };
    let named = pairs(ENDS).enumerate().filter_map(|(order, pair)| {
        matches(pair, &|rest| !among(rest, NOT_VERTICES))
            .map(|(rank, ends)| (rank > 2, order, ends))
    });
    if let Some((is_vague, order, ends)) = named.min() {
        return Some((
            ends,
            if order < SURE_ENDS && !is_vague {
                Confidence::Sure
            } else {
                Confidence::Likely
            },
        ));
    }
    let crossed = pairs(ENDS)
        .find_map(|(word, _)| position(word))
        .zip(pairs(ENDS).find_map(|(_, word)| position(word)));
    let twins = || {
        pairs(TWINS)
            .find_map(|pair| matches(pair, &is_vertex_noun))
            .map(|(_, ends)| ends)
    };
    let long_twins = || {
        let with = |noun: &str| {
            pairs("a:b 1:2")
                .find_map(|pair| matches(pair, &|rest| names_vertex_at_length(rest, noun)))
        };
        LONG_NOUNS.split(' ').find_map(with).map(|(_, ends)| ends)
    };
    let letters = || {
        pairs("u:v i:j s:t v:w").find_map(|(first, second)| position(first).zip(position(second)))
    };
    // A lone `source` may well be where the data came from.
    twins()
        .or_else(letters)
        .or(crossed)
        .or_else(long_twins)
        .map(|ends| (ends, Confidence::Weak))
}

/// Whether a key is a word for a kind of vertex, such as `person` or `userid`.
pub fn is_vertex_noun(key: &str) -> bool {
    let stem = ["id", "name"]
        .iter()
        .find_map(|ending| key.strip_suffix(ending));
    among(key, VERTEX_NOUNS) || stem.is_some_and(|stem| among(stem, VERTEX_NOUNS))
}

/// Whether a key such as `entrezgeneinteractor` ends in `noun`, and does not merely describe the vertex.
fn names_vertex_at_length(key: &str, noun: &str) -> bool {
    key.ends_with(noun) && !ABOUT_VERTICES.split(' ').any(|word| key.contains(word))
}

/// The position of the name that says of an edge's second end what `name` says of its first.
pub fn find_twin(name: &str, names: &[String]) -> Option<usize> {
    let own = key(name);
    let keys = Vec::from_iter(names.iter().take(100).map(|name| key(name)));
    pairs(ENDS)
        .chain(pairs("a:b 1:2"))
        .find_map(|(first, second)| {
            let before = own
                .strip_prefix(first)
                .map(|rest| format!("{second}{rest}"));
            let after = own
                .strip_suffix(first)
                .map(|rest| format!("{rest}{second}"));
            [before, after]
                .into_iter()
                .flatten()
                .find_map(|twin| keys.iter().position(|key| *key == twin))
        })
}

/// What a name says about the numbers under it, from the most telling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Meaning {
    Probability,
    Failure,
    Weight,
    Unknown,
    /// A length, a cost, a resistance or the like.
    Quantity,
    NoWeight,
}

pub fn meaning(name: &str) -> Meaning {
    let key = key(name);
    let words = words(name);
    let has = |list: &str| among(&key, list) || words.iter().any(|word| among(word, list));
    let is_chance = has(PROBABILITY)
        || key.ends_with("probability")
        || among(&key, "p pr puv pij pedge edgep uptime")
        || has("p") && has(WORKING)
        || has("uptime") && says_percent(name);
    let is_test = key.ends_with("pvalue")
        || has("value val score") && has("p q e z t fdr")
        || is_chance && name.contains('>') && has("t z f chi chi2 chisq");
    let is_harm = has(FAILURE) || has(HAZARD);
    if among(&key, NOT_WEIGHT)
        || has("id log logit neglog x y lat lon latitude longitude")
        || is_test
    {
        Meaning::NoWeight
    } else if has(SPREAD) || key.contains("likelihoodratio") {
        Meaning::Unknown
    } else if among(
        &key,
        "pfail unavailability unreliability ausfallwahrscheinlichkeit",
    ) {
        Meaning::Failure
    } else if is_chance || has("p") && is_harm {
        // `flood_survival_probability` is about working, and `probability_not_open` about failing.
        let is_failure = is_harm && !has(SURVIVAL);
        let is_negated = has(NEGATION) && (is_harm || has(WORKING));
        if is_failure == is_negated {
            Meaning::Probability
        } else {
            Meaning::Failure
        }
    } else if has(QUANTITY) {
        Meaning::Quantity
    } else if (has(WEIGHT) || has(SCORE)) && !is_harm || among(&key, "w edgew wij wuv") {
        Meaning::Weight
    } else {
        Meaning::Unknown
    }
}

/// Whether a column has only a number for a name, as programs give it: `column 3`, `V3`, `2`.
pub fn is_unnamed(name: &str) -> bool {
    let key = key(name);
    let stem = key.trim_end_matches(|letter: char| letter.is_ascii_digit());
    stem.len() < key.len() && (stem.is_empty() || among(stem, "column col field unnamed v x var"))
}

pub fn is_statistic(name: &str) -> bool {
    among(&key(name), STATISTIC)
        || words(name)
            .iter()
            .any(|word| word.len() > 2 && among(word, STATISTIC))
}

/// Whether a name is that of a share of time, which is usually given in percent.
pub fn is_availability(name: &str) -> bool {
    has_word(
        name,
        "availability uptime verfügbarkeit disponibilité disponibilidad",
    )
}

/// Whether a name speaks of something that may harm an edge, and not of a failure outright.
pub fn says_hazard(name: &str) -> bool {
    has_word(name, HAZARD) && !has_word(name, FAILURE)
}

/// Whether a name speaks of failing or of a hazard, be it that of a probability or not: `p_fail`, `outage`, `risk`.
pub fn says_failure(name: &str) -> bool {
    let has = |list: &str| has_word(name, list);
    match meaning(name) {
        Meaning::Failure => true,
        Meaning::Probability => false,
        _ => {
            (has(FAILURE) || has(HAZARD))
                && !has(NEGATION)
                && !has(SURVIVAL)
                && !has("free tolerance resistance")
        }
    }
}

/// Whether a name is a word for failing, and no more but for a percent sign.
pub fn is_failure_word(name: &str) -> bool {
    among(&key(name), FAILURE)
}

/// Whether a name is that of a score. STRING's `combined_score` is a probability.
pub fn says_score(name: &str) -> bool {
    has_word(name, SCORE) && key(name) != "combinedscore"
}

/// Whether a column of 0 and 1 with this name may tell which rows are edges.
pub fn says_presence(name: &str) -> bool {
    among(
        &key(name),
        "tie edge link linked connected adjacent exists interacts label status active inservice",
    )
}

/// Whether a name is that of an amount that passes between two places, so that 0 may be no edge.
pub fn says_traffic(name: &str) -> bool {
    has_word(name, "flow load capacity")
}

/// Whether a name is that of a coordinate, as `start_lng` and `x1` are.
pub fn is_coordinate(name: &str) -> bool {
    words(name).iter().any(|word| {
        among(
            word.trim_end_matches(['1', '2']),
            "x y lat lon lng long latitude longitude",
        )
    })
}

/// The stem of a name such as `Friend 2`, and its number.
pub fn numbered(name: &str) -> Option<(String, u32)> {
    let key = key(name);
    let stem = key.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((stem.to_owned(), key[stem.len()..].parse().ok()?))
}

pub fn is_total(name: &str) -> bool {
    among(
        &key(name),
        "total totals grandtotal sum summe gesamt average mean итого 合计",
    )
}

pub fn says_percent(name: &str) -> bool {
    name.contains(['%', '％']) || has_word(name, "percent percentage pct prozent")
}
