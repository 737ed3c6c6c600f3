//! A table to and from a file's fields.

use super::storage::{RowBases, RowIndex, Storage};
use super::tuned::FusedRows;
use super::{Columns, Family, Layout, Rule, Switch, Table, Trail, check, pack_heads};
use crate::Limits;
use crate::alphabet::{Alphabet, Universe};
use crate::dfa::{DEAD, Dfa, Machine, Purpose, Start};
use crate::pack::file::{ImageError, Reader, Writer, require};

impl Table {
    pub(crate) fn write(&self, file: &mut Writer) {
        let storage = &self.storage;
        file.text(self.layout.name());
        file.text(storage.layout.name());
        write_alphabet(file, storage.columns.alphabet());
        file.image(&storage.image);
        file.number(storage.state_count);
        match &storage.rows {
            RowIndex::Numbered => {}
            RowIndex::ByBase(rows) => {
                file.numbers(&rows.bases);
                file.number(rows.first_state);
            }
            RowIndex::Fused(fused) => {
                file.numbers(&fused.origins);
                file.list(fused.restarts.iter().copied(), Writer::number);
                file.number(fused.default_row_count);
            }
        }
        file.list(self.starts.iter().copied(), Writer::number);
        file.list(&self.rules, write_rule);
    }

    /// Reads and checks a table that was made for `purpose`.
    pub(crate) fn read(file: &mut Reader, purpose: Purpose) -> Result<Self, ImageError> {
        let layout = file.name(Layout::from_name)?;
        let universe =
            if purpose == Purpose::Lexer { Universe::Bytes } else { Universe::Characters };
        let storage = read_storage(file, universe)?;
        check::check(&storage)?;

        let starts = file.list(Reader::number)?;
        let is_own_row = |name| storage.row_named(name).is_some_and(|it| it < storage.state_count);
        let are_states = starts.iter().all(|&start| start == storage.dead || is_own_row(start));
        require(!starts.is_empty() && are_states, "it starts in a state")?;

        let condition_count = starts.len() / Start::PER_CONDITION;
        let rules = file.list(|file| read_rule(file, condition_count))?;
        require(rules.is_empty() == (purpose == Purpose::Regex), "only a lexer has rules")?;
        // The heads are no larger than the file, which has every cell of them.
        let no_limit = Limits { table_cells: usize::MAX, ..Limits::default() };
        let heads = pack_heads(&rules, &no_limit).expect("there is no limit to pass");
        Ok(Self { layout, purpose: Some(purpose), storage, starts, rules, heads })
    }
}

fn read_storage(file: &mut Reader, universe: Universe) -> Result<Storage, ImageError> {
    let layout = file.name(Layout::from_name)?;
    let columns = Columns::new(&read_alphabet(file, universe)?, layout.has_classes());
    let image = file.image()?;
    let state_count = file.number()?;
    let rows = match layout.family() {
        Family::Dense | Family::Johnson => RowIndex::Numbered,
        Family::Graph | Family::FullSpeed => {
            RowIndex::ByBase(RowBases::new(file.numbers()?, file.number()?))
        }
        Family::Tuned | Family::TunedSmall => RowIndex::Fused(FusedRows {
            origins: file.numbers()?,
            restarts: file.list(Reader::number)?,
            default_row_count: file.number()?,
        }),
    };
    // The arrays of the columns are made again from the alphabet, and must be those of the file.
    let own_arrays = check::own_arrays(layout).into_iter().filter_map(|id| image.get(id).cloned());
    let own_arrays: Vec<_> = own_arrays.collect();
    require(own_arrays.len() == check::own_arrays(layout).len(), "it has its layout's arrays")?;
    let storage = Storage::new(layout, columns, own_arrays, state_count, rows);
    require(storage.image == image, "its arrays suit its layout and its alphabet")?;
    Ok(storage)
}

fn write_alphabet(file: &mut Writer, alphabet: &Alphabet) {
    file.list(alphabet.runs(), |file, &(first, class)| {
        file.number(first as usize);
        file.number(class as usize);
    });
}

fn read_alphabet(file: &mut Reader, universe: Universe) -> Result<Alphabet, ImageError> {
    let runs = file.list(|file| Ok((file.number()? as u32, file.number()?)))?;
    let all = universe.all();
    let firsts = || runs.iter().map(|&(first, _)| first);
    let is_partition = firsts().next() == Some(0)
        && firsts().is_sorted_by(|left, right| left < right)
        && firsts().all(|first| all.contains(first));
    require(is_partition, "its classes cover every symbol once")?;
    Ok(Alphabet::from_runs(universe, runs.into_iter()))
}

fn write_rule(file: &mut Writer, rule: &Rule) {
    match &rule.trail {
        Trail::None if rule.first_condition > 0 => {
            return write_tagged(file, "first", rule.first_condition);
        }
        Trail::None => file.text(""),
        &Trail::FixedHead(length) => write_tagged(file, "head", length),
        &Trail::FixedTail(length) => write_tagged(file, "tail", length),
        Trail::Variable(head) => {
            file.text("variable");
            write_machine(file, head);
        }
    }
    file.list(&rule.switches, |file, &switch| match switch {
        Switch::Begin(condition) => write_tagged(file, "begin", condition),
        Switch::Push(condition) => write_tagged(file, "push", condition),
        Switch::Pop => file.text("pop"),
    });
}

fn write_tagged(file: &mut Writer, tag: &str, number: usize) {
    file.text(tag);
    file.number(number);
}

fn read_rule(file: &mut Reader, condition_count: usize) -> Result<Rule, ImageError> {
    let read_condition = |file: &mut Reader| {
        let condition = file.number()?;
        require(condition < condition_count, "every switch is to a start condition")?;
        Ok(condition)
    };
    let trail = match file.text()? {
        "first" => return read_condition(file).map(Rule::default_rule),
        "" => Trail::None,
        "head" => Trail::FixedHead(file.number()?),
        "tail" => Trail::FixedTail(file.number()?),
        "variable" => Trail::Variable(Box::new(read_machine(file)?)),
        _ => return Err(ImageError::UNKNOWN_NAME),
    };
    let switches = file.list(|file| match file.text()? {
        "begin" => read_condition(file).map(Switch::Begin),
        "push" => read_condition(file).map(Switch::Push),
        "pop" => Ok(Switch::Pop),
        _ => Err(ImageError::UNKNOWN_NAME),
    })?;
    Ok(Rule::new(trail, switches))
}

fn write_machine(file: &mut Writer, machine: &Machine) {
    let dfa = &machine.dfa;
    write_alphabet(file, &machine.alphabet);
    file.list(dfa.states(), |file, state| {
        file.number(dfa.accept(state) as usize);
        for &target in dfa.row(state) {
            file.number(target as usize);
        }
    });
    file.numbers(dfa.starts());
}

fn read_machine(file: &mut Reader) -> Result<Machine, ImageError> {
    let alphabet = read_alphabet(file, Universe::Bytes)?;
    let mut dfa = Dfa::new(alphabet.class_count());
    for _ in 0..file.number()? {
        let state = dfa.add_state(file.number()? as u32);
        for class in 0..alphabet.class_count() {
            dfa.set_next(state, class, file.number()? as u32);
        }
    }
    for start in file.numbers()? {
        dfa.add_start(start);
    }
    let mut targets = dfa.states().flat_map(|state| dfa.row(state)).chain(dfa.starts());
    let are_states = targets.all(|&to| to == DEAD || dfa.states().contains(&to));
    require(are_states, "every move leads to a state")?;
    Ok(Machine::new(dfa, alphabet))
}
