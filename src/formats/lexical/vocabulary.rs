//! What the names of columns and attributes say about their contents.
//!
//! A word list is one string with single spaces between its words, and is searched with
//! [`is_in_list`]. Names are compared by their [`name_key`], or word by word.

use unicode_normalization::UnicodeNormalization;

/// Pairs of words for an edge's two ends, as `first:second`, with the most reliable first.
const END_PAIRS: &str = "source:target from:to source:destination source:dest source:sink src:dst \
    src:dest src:tgt src:trg origin:destination origin:dest orig:dest sender:receiver \
    sender:recipient caller:callee follower:followee citing:cited ego:alter regulator:target \
    tf:target bait:prey predator:prey exporter:importer parent:child tail:head subject:object \
    start:end init:term upstream:downstream quelle:ziel von:nach source:cible origine:destination \
    origen:destino origem:destino fuente:destino origine:destinazione bron:doel van:naar \
    źródło:cel источник:цель откуда:куда 源:目标 起点:终点 始点:終点 출발:도착";
/// How many pairs at the start of `END_PAIRS` are never the names of two vertices.
const SURE_END_PAIRS: usize = 2;
/// Suffixes that distinguish two columns of the same kind, as in `node1, node2`.
const PAIR_SUFFIXES: &str = "1:2 a:b 0:1 u:v i:j x:y one:two a:z f:t";
/// Words for a kind of vertex.
const VERTEX_NOUNS: &str = "node nodes nodeid vertex vertexid id name label v var x n col column \
    field end endpoint person people user userid actor character author member friend student \
    employee player team company country city town station airport stop site router host bus \
    protein gene interactor idinteractor item word entity place location point page account \
    knoten noeud nœud nodo neighbour neighbor contact partner colleague peer other first second \
    left right symbol substation junction pop film movie event paper";
/// Words that show that a pair such as `start_time, end_time` does not hold vertices.
const NOT_VERTICES: &str = "time date year day timestamp x y lat lon lng long latitude longitude \
    type port degree weight color colour arrow shape";
const PROBABILITY: &str = "probability probabilities prob proba probs reliability availability \
    likelihood chance wahrscheinlichkeit probabilité probabilite probabilidad probabilidade \
    probabilità вероятность 概率 確率 확률 verfügbarkeit disponibilité disponibilidad";
const FAILURE: &str = "fail fails failed failure failures failing outage outages loss \
    unavailability unreliability closure blocking blockage disruption interruption damage fault \
    break breakdown collapse rupture down drop";
/// Events that may put an edge out of use, but need not.
const HAZARD: &str = "risk hazard error flood flooding fire landslide attack leak congestion";
/// Words for a statistic of a probability, which is not itself a probability.
const DISPERSION: &str = "sd std stdev stddev se stderr variance uncertainty rank";
/// Words that turn the name of a harm into the chance of working, as in `flood_survival`.
const SURVIVAL: &str = "survival survive reliability availability";
const NEGATION: &str = "no non not without";
const WEIGHT: &str =
    "weight weights wt value val alpha transmissibility gewicht poids peso вес 权重";
/// Weights that often lie in (0, 1] without being probabilities.
const SCORE: &str = "score strength confidence count freq frequency similarity affinity trust \
    influence certainty belief";
/// Words that make a `p` in the same name a probability, as in `p_success`.
const WORKING: &str = "success edge link up work works working survive survival exist transmit \
    transmission infection activation connect open ok int interaction";
/// Numbers that measure something else, whatever their range and whatever other words their name
/// has.
const QUANTITY: &str = "length len distance dist km miles metres meters cost price toll \
    resistance reactance impedance susceptance capacity rating rate time duration delay latency \
    speed flow load diameter voltage kv mw year age betweenness dissimilarity divergence länge \
    longueur longitud kosten";
/// Names of test statistics, beside which a column `p` is a p-value.
const STATISTIC: &str = "rho r r2 tau cor corr correlation pearson spearman kendall t z f chi2 \
    chisq stat statistic tstat zscore estimate coef coefficient beta se stderr effect or odds fdr \
    padj q qvalue logfc log2fc pcc scc cov";
/// How the long column names of biological databases end, with the most useful first. Symbols come
/// first because the databases leave their other ids out for some rows.
const DATABASE_VERTEX_NOUNS: &str =
    "symbolinteractor symbol preferredname interactor protein gene node vertex stringid";
/// Words that show that a pair such as `organism_interactor_a, organism_interactor_b` describes the
/// ends and does not identify them.
const ABOUT_VERTICES: &str = "organism taxid taxon species type alias synonym role score degree \
    count size class group alt feature annotation checksum xref";

/// Numbers that are never a weight unless the user says so.
const NOT_WEIGHT: &str = "id key suid index idx x y z width penwidth size opacity fontsize \
    arrowsize len minlen labeldistance curvature pvalue pval qvalue padj fdr added tries selected \
    directed lat lon latitude longitude";

/// Only this many characters of a name, and this many names of a row, are looked at. That bounds
/// the work on a hostile file.
const MAX_NAME_LENGTH: usize = 200;
const MAX_NAMES: usize = 100;

/// The form in which names are compared: lower case, with nothing but letters and digits.
pub fn name_key(name: &str) -> String {
    name.nfkc()
        .take(MAX_NAME_LENGTH)
        .filter(|character| character.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Whether `word` is in the space-separated list `words`.
pub fn is_in_list(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn pairs(list: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> + Clone {
    list.split(' ').filter_map(|pair| pair.split_once(':'))
}

/// The words of a name in lower case, split at punctuation and at capitals as in `camelCase`.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in name.nfkc().take(MAX_NAME_LENGTH) {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphanumeric() {
            character
        } else {
            ' '
        });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether one of the words of `name` is in `list`.
fn has_word(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| is_in_list(word, list))
}

/// How sure it is that two names are column headings for the ends, and not two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Confidence {
    /// `source, target` or `from, to`.
    Sure,
    /// Another known pair, such as `sender, receiver`.
    Likely,
    /// `node1, node2` or `u, v`.
    Weak,
}

/// Two names that differ only in the words of a pair, as `source_id` and `target_id` do.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct PairMatch {
    remainder: Remainder,
    positions: (usize, usize),
}

/// What the two names of a [`PairMatch`] have besides the pair's words, with the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Remainder {
    Nothing,
    Id,
    Name,
    Other,
}

impl Remainder {
    fn of(text: &str) -> Self {
        if text.is_empty() {
            Self::Nothing
        } else if is_in_list(text, "id nodeid vertexid index idx key node vertex") {
            Self::Id
        } else if is_in_list(text, "name nodename") {
            Self::Name
        } else {
            Self::Other
        }
    }
}

/// The best two of `keys` that start, or end, with the words `first` and `second`, and are
/// otherwise the same text, which `accepts` must accept.
fn match_pair(
    keys: &[String],
    (first, second): (&str, &str),
    accepts: impl Fn(&str) -> bool,
) -> Option<PairMatch> {
    let position = |wanted: String| keys.iter().position(|key| *key == wanted);
    let match_from = |(index, key): (usize, &String)| {
        let by_prefix = key
            .strip_prefix(first)
            .and_then(|rest| Some((rest, position(format!("{second}{rest}"))?)));
        let (rest, partner) = by_prefix.or_else(|| {
            let rest = key.strip_suffix(first)?;
            Some((rest, position(format!("{rest}{second}"))?))
        })?;
        accepts(rest).then(|| PairMatch {
            remainder: Remainder::of(rest),
            positions: (index, partner),
        })
    };
    keys.iter().enumerate().filter_map(match_from).min()
}

/// The positions of the names that stand for an edge's two ends.
pub fn find_ends<'a>(names: impl Iterator<Item = &'a str>) -> Option<((usize, usize), Confidence)> {
    let keys: Vec<String> = names.take(MAX_NAMES).map(name_key).collect();
    let known_pairs = pairs(END_PAIRS).enumerate().filter_map(|(order, pair)| {
        let found = match_pair(&keys, pair, |rest| !is_in_list(rest, NOT_VERTICES))?;
        let is_vague = found.remainder == Remainder::Other;
        Some((is_vague, order, found.positions))
    });
    match known_pairs.min() {
        Some((false, order, ends)) if order < SURE_END_PAIRS => Some((ends, Confidence::Sure)),
        Some((_, _, ends)) => Some((ends, Confidence::Likely)),
        None => find_weak_ends(&keys).map(|ends| (ends, Confidence::Weak)),
    }
}

/// The ends where no known pair names them.
fn find_weak_ends(keys: &[String]) -> Option<(usize, usize)> {
    let position = |wanted: &str| keys.iter().position(|key| key == wanted);
    // `node1, node2`
    let numbered_nouns = || {
        let found = pairs(PAIR_SUFFIXES).find_map(|pair| match_pair(keys, pair, is_vertex_noun))?;
        Some(found.positions)
    };
    // `u, v`
    let single_letters = || {
        pairs("u:v i:j s:t v:w").find_map(|(first, second)| position(first).zip(position(second)))
    };
    // `source, to`. This comes late, since a lone `source` may say where the data came from.
    let mixed_pairs = || {
        let first = pairs(END_PAIRS).find_map(|(word, _)| position(word));
        let second = pairs(END_PAIRS).find_map(|(_, word)| position(word));
        first.zip(second)
    };
    // `Gene Interactor A, Gene Interactor B`
    let database_columns = || {
        let found = DATABASE_VERTEX_NOUNS.split(' ').find_map(|noun| {
            pairs("a:b 1:2")
                .find_map(|pair| match_pair(keys, pair, |rest| ends_in_vertex_noun(rest, noun)))
        })?;
        Some(found.positions)
    };
    numbered_nouns()
        .or_else(single_letters)
        .or_else(mixed_pairs)
        .or_else(database_columns)
}

/// Whether a key is a word for a kind of vertex, such as `person` or `userid`.
pub fn is_vertex_noun(key: &str) -> bool {
    let stem = ["id", "name"]
        .iter()
        .find_map(|ending| key.strip_suffix(ending));
    is_in_list(key, VERTEX_NOUNS) || stem.is_some_and(|stem| is_in_list(stem, VERTEX_NOUNS))
}

/// Whether a key such as `entrezgeneinteractor` ends in `noun`, and does not merely describe the
/// vertex.
fn ends_in_vertex_noun(key: &str, noun: &str) -> bool {
    key.ends_with(noun) && !ABOUT_VERTICES.split(' ').any(|word| key.contains(word))
}

/// The position of the column that describes an edge's second end as `name` describes its first,
/// such as `to_town` for `from_town`.
pub fn find_partner(name: &str, names: &[String]) -> Option<usize> {
    let own = name_key(name);
    let keys = Vec::from_iter(names.iter().take(MAX_NAMES).map(|name| name_key(name)));
    pairs(END_PAIRS)
        .chain(pairs("a:b 1:2"))
        .find_map(|(first, second)| {
            let by_prefix = own
                .strip_prefix(first)
                .map(|rest| format!("{second}{rest}"));
            let by_suffix = own
                .strip_suffix(first)
                .map(|rest| format!("{rest}{second}"));
            [by_prefix, by_suffix]
                .into_iter()
                .flatten()
                .find_map(|partner| keys.iter().position(|key| *key == partner))
        })
}

/// What a name says about the numbers under it. The order runs from the best source of
/// probabilities to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Meaning {
    /// The chance that an edge works.
    Probability,
    /// The chance that an edge fails.
    Failure,
    /// A general weight or score, which may be a probability.
    Weight,
    Unknown,
    /// A length, a cost, a resistance or the like.
    Quantity,
    /// An id, a coordinate, a drawing style or a p-value.
    NoWeight,
}

impl Meaning {
    /// Whether the name promises a probability, of working or of failing.
    pub fn is_chance(self) -> bool {
        matches!(self, Self::Probability | Self::Failure)
    }

    /// Whether the name is that of a probability or of a general weight.
    pub fn is_chance_or_weight(self) -> bool {
        self.is_chance() || self == Self::Weight
    }
}

/// Classifies the name of a column or an attribute.
pub fn meaning(name: &str) -> Meaning {
    let key = name_key(name);
    let words = words(name);
    let has =
        |list: &str| is_in_list(&key, list) || words.iter().any(|word| is_in_list(word, list));
    let is_chance = has(PROBABILITY)
        || key.ends_with("probability")
        || is_in_list(&key, "p pr puv pij pedge edgep uptime")
        || has("p") && has(WORKING)
        || has("uptime") && mentions_percent(name);
    let is_test_result = key.ends_with("pvalue")
        || has("value val score") && has("p q e z t fdr")
        || is_chance && name.contains('>') && has("t z f chi chi2 chisq");
    let is_harm = has(FAILURE) || has(HAZARD);
    if is_in_list(&key, NOT_WEIGHT)
        || has("id log logit neglog x y lat lon latitude longitude")
        || is_test_result
    {
        Meaning::NoWeight
    } else if has(DISPERSION) || key.contains("likelihoodratio") {
        Meaning::Unknown
    } else if is_in_list(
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
    } else if (has(WEIGHT) || has(SCORE)) && !is_harm || is_in_list(&key, "w edgew wij wuv") {
        Meaning::Weight
    } else {
        Meaning::Unknown
    }
}

/// Whether a column has only a generated name, such as `column 3`, `V3` or `2`.
pub fn is_unnamed(name: &str) -> bool {
    let key = name_key(name);
    let stem = key.trim_end_matches(|character: char| character.is_ascii_digit());
    stem.len() < key.len()
        && (stem.is_empty() || is_in_list(stem, "column col field unnamed v x var"))
}

/// Whether a name is that of a test statistic. A short word such as `t` counts only as the whole
/// name.
pub fn is_statistic(name: &str) -> bool {
    is_in_list(&name_key(name), STATISTIC)
        || words(name)
            .iter()
            .any(|word| word.len() > 2 && is_in_list(word, STATISTIC))
}

/// Whether a name is that of a share of time, which is usually given in percent.
pub fn is_availability(name: &str) -> bool {
    has_word(
        name,
        "availability uptime verfügbarkeit disponibilité disponibilidad",
    )
}

/// Whether a name mentions something that may harm an edge, but not an outright failure.
pub fn mentions_hazard(name: &str) -> bool {
    has_word(name, HAZARD) && !has_word(name, FAILURE)
}

/// Whether a name mentions failure or a hazard, whether or not it names a probability: `p_fail`,
/// `outage`, `risk`.
pub fn mentions_failure(name: &str) -> bool {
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

/// Whether a name is just a word for failing, apart from signs such as `%`.
pub fn is_failure_word(name: &str) -> bool {
    is_in_list(&name_key(name), FAILURE)
}

/// Whether a name is that of a score. The STRING database's `combined_score` is excepted, since it
/// is a probability.
pub fn mentions_score(name: &str) -> bool {
    has_word(name, SCORE) && name_key(name) != "combinedscore"
}

/// Whether a column of 0 and 1 with this name may mark which rows are edges.
pub fn may_mark_presence(name: &str) -> bool {
    is_in_list(
        &name_key(name),
        "tie edge link linked connected adjacent exists interacts label status active inservice",
    )
}

/// Whether a name is that of an amount that passes between two places, so that 0 may mean no edge.
pub fn mentions_traffic(name: &str) -> bool {
    has_word(name, "flow load capacity")
}

/// Whether a name is that of a coordinate, as `start_lng` and `x1` are.
pub fn is_coordinate(name: &str) -> bool {
    words(name).iter().any(|word| {
        is_in_list(
            word.trim_end_matches(['1', '2']),
            "x y lat lon lng long latitude longitude",
        )
    })
}

/// Splits a name such as `Friend 2` into the key of its stem and its number.
pub fn split_numbered(name: &str) -> Option<(String, u32)> {
    let key = name_key(name);
    let stem = key.trim_end_matches(|character: char| character.is_ascii_digit());
    Some((stem.to_owned(), key[stem.len()..].parse().ok()?))
}

/// Whether a name is that of a row or column of totals.
pub fn is_total(name: &str) -> bool {
    is_in_list(
        &name_key(name),
        "total totals grandtotal sum summe gesamt average mean итого 合计",
    )
}

pub fn mentions_percent(name: &str) -> bool {
    name.contains(['%', '％']) || has_word(name, "percent percentage pct prozent")
}
