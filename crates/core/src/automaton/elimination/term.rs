//! Regexes that simplify themselves as they are put together. Equal terms have equal numbers.

use crate::alphabet::{SymbolSet, Universe};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) type TermId = usize;

/// The empty string.
pub(super) const EMPTY: TermId = 0;

/// How many factors of a star's body are looked for in front of it.
const LONGEST_TURN: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    /// Any one of these symbols.
    Set(SymbolSet),
    /// None of the factors is a sequence itself.
    Sequence(Vec<TermId>),
    /// None of the choices is a union itself, and only the last may be [`EMPTY`].
    Union(Vec<TermId>),
    Star(TermId),
    Plus(TermId),
}

struct Facts {
    term: Term,
    /// How many symbols and ranges it takes to write.
    size: usize,
    nullable: bool,
}

pub(super) struct Terms {
    facts: Vec<Facts>,
    numbers: FxHashMap<Term, TermId>,
    /// Whether `x+` has to be written as `xx*`, and a set as a union.
    textbook: bool,
    /// The parts of all terms built so far, which bounds time and memory.
    pub work: usize,
}

impl Terms {
    pub(crate) fn new(textbook: bool) -> Self {
        let mut terms =
            Self { facts: Vec::new(), numbers: FxHashMap::default(), textbook, work: 0 };
        terms.intern(Term::Sequence(Vec::new()));
        terms
    }

    pub(crate) fn get(&self, id: TermId) -> &Term {
        &self.facts[id].term
    }

    pub(crate) fn size(&self, id: TermId) -> usize {
        self.facts[id].size
    }

    pub(crate) fn set(&mut self, symbols: SymbolSet) -> TermId {
        self.intern(Term::Set(symbols))
    }

    /// One after another, with `x x*` as `x+` and `x* x*` as `x*`.
    pub(crate) fn sequence(&mut self, parts: &[TermId]) -> TermId {
        let mut factors = Vec::new();
        for &part in parts {
            let next = self.factors(part);
            // Each part is simple already, so only its seam with the one before can shrink.
            let mut rest = &next[..];
            while let Some(used) = self.join(&mut factors, rest) {
                rest = &rest[used..];
            }
            factors.extend(rest);
        }
        self.sequence_of(&factors)
    }

    /// Merges the first few of `next` into the end of `factors` if it can, and says how many.
    fn join(&mut self, factors: &mut Vec<TermId>, next: &[TermId]) -> Option<usize> {
        let (&last, &first) = (factors.last()?, next.first()?);
        let end = factors.len() - 1;
        let (keep, used, merged) = match (self.get(last), self.get(first)) {
            (&Term::Star(x), _) if self.absorbs(x, first) => (end, 1, last),
            (_, &Term::Star(x)) if self.absorbs(x, last) => (end, 1, first),
            (Term::Star(x), Term::Plus(y)) if x == y => (end, 1, first),
            (Term::Plus(x), Term::Star(y)) if x == y => (end, 1, last),
            (_, &Term::Star(x)) if factors.ends_with(&self.factors(x)) => {
                (factors.len() - self.factors(x).len(), 1, self.intern(Term::Plus(x)))
            }
            // u(vu)*v is (uv)+, where u may be empty.
            (&Term::Star(x), _) => {
                let body = self.factors(x);
                let mut splits =
                    (1..=body.len()).rev().take(LONGEST_TURN).map(|at| body.split_at(at));
                let (v, u) =
                    splits.find(|(v, u)| factors[..end].ends_with(u) && next.starts_with(v))?;
                let turned = self.sequence_of(&[u, v].concat());
                (end - u.len(), v.len(), self.intern(Term::Plus(turned)))
            }
            _ => return None,
        };
        factors.truncate(keep);
        factors.push(merged);
        Some(used)
    }

    /// Whether `x*` is the same with `other` beside it.
    fn absorbs(&self, x: TermId, other: TermId) -> bool {
        match self.get(other) {
            Term::Star(y) => x == *y,
            Term::Union(choices) => choices[..] == [x, EMPTY],
            _ => false,
        }
    }

    /// Either, with what a choice of `a` and `b` begin or end with taken out: `ab|ac` is `a[bc]`.
    pub(crate) fn union(&mut self, a: TermId, b: TermId) -> TermId {
        let mut choices = self.choices(a);
        let new = self.factors(b);
        for index in 0..choices.len() {
            let old = self.factors(choices[index]);
            self.work += old.len();
            let prefix = common(old.iter(), new.iter());
            let suffix = common(old[prefix..].iter().rev(), new[prefix..].iter().rev());
            if prefix + suffix > 0 {
                let middles =
                    [&old, &new].map(|all| self.sequence_of(&all[prefix..all.len() - suffix]));
                let before = self.sequence_of(&new[..prefix]);
                let after = self.sequence_of(&new[new.len() - suffix..]);
                let middle = self.union_of(&middles);
                choices[index] = self.sequence(&[before, middle, after]);
                return self.union_of(&choices);
            }
        }
        self.union_of(&[a, b])
    }

    /// Any number of times. Inside a star, `ε` and other stars add nothing.
    pub(crate) fn star(&mut self, body: TermId) -> TermId {
        let mut choices = self.choices(body);
        choices.retain(|&choice| choice != EMPTY);
        for choice in &mut choices {
            if let Term::Star(inner) | Term::Plus(inner) = self.get(*choice) {
                *choice = *inner;
            }
        }
        if choices.is_empty() {
            return EMPTY;
        }
        let body = self.union_of(&choices);
        self.intern(Term::Star(body))
    }

    /// The union with its sets merged, and without a choice that another plainly covers.
    fn union_of(&mut self, parts: &[TermId]) -> TermId {
        let mut choices: Vec<TermId> = parts.iter().flat_map(|&part| self.choices(part)).collect();
        let optional = choices.contains(&EMPTY);
        let mut seen = FxHashSet::from_iter([EMPTY]);
        let mut symbols = SymbolSet::default();
        for choice in &mut choices {
            match *self.get(*choice) {
                Term::Plus(body) if optional => *choice = self.intern(Term::Star(body)),
                Term::Set(ref set) => symbols = symbols.union(set),
                _ => {}
            }
            if let Term::Star(body) | Term::Plus(body) = self.get(*choice) {
                seen.insert(*body);
            }
        }
        let merged = self.set(symbols);
        for choice in choices.iter_mut() {
            if matches!(self.get(*choice), Term::Set(_)) {
                *choice = merged;
            }
        }
        choices.retain(|&choice| seen.insert(choice));
        if optional && !choices.iter().any(|&choice| self.facts[choice].nullable) {
            choices.push(EMPTY);
        }
        if let [only] = choices[..] { only } else { self.intern(Term::Union(choices)) }
    }

    fn sequence_of(&mut self, factors: &[TermId]) -> TermId {
        if let [only] = factors { *only } else { self.intern(Term::Sequence(factors.to_vec())) }
    }

    fn factors(&self, id: TermId) -> Vec<TermId> {
        if let Term::Sequence(factors) = self.get(id) { factors.clone() } else { vec![id] }
    }

    fn choices(&self, id: TermId) -> Vec<TermId> {
        if let Term::Union(choices) = self.get(id) { choices.clone() } else { vec![id] }
    }

    fn intern(&mut self, term: Term) -> TermId {
        let total = |parts: &[TermId]| parts.iter().map(|&part| self.size(part)).sum();
        let nullable = |&part: &TermId| self.facts[part].nullable;
        let (parts, size, nullable) = match &term {
            Term::Set(set) if is_any_symbol(set) => (1, 1, false),
            Term::Set(set) if self.textbook => (set.ranges().len(), set.len(), false),
            Term::Set(set) => (set.ranges().len(), set.ranges().len(), false),
            Term::Sequence(parts) => (parts.len(), total(parts), parts.iter().all(nullable)),
            Term::Union(parts) => (parts.len(), total(parts), parts.iter().any(nullable)),
            Term::Star(body) => (1, self.size(*body), true),
            Term::Plus(body) => (1, self.size(*body) << u8::from(self.textbook), nullable(body)),
        };
        self.work += parts;
        *self.numbers.entry(term).or_insert_with_key(|term| {
            self.facts.push(Facts { term: term.clone(), size, nullable });
            self.facts.len() - 1
        })
    }
}

/// Whether a set is `Σ`, which needs no list of its members.
pub(super) fn is_any_symbol(set: &SymbolSet) -> bool {
    *set == Universe::Characters.all()
}

fn common<'a>(a: impl Iterator<Item = &'a TermId>, b: impl Iterator<Item = &'a TermId>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}
