//! A packed dictionary to and from a file's fields, with the checks that its lookups rely on.

use super::{Layout, Packed, Scheme};
use crate::pack::file::{ImageError, Reader, Writer, require};
use crate::pack::scheme::aoe;
use crate::pack::{Array, ArrayId, Image};
use crate::words::Groups;
use crate::words::groups::NO_GROUP;

impl Packed {
    /// Of the bases, only the start's is kept: the others serve to explain the arrays.
    pub(crate) fn write(&self, file: &mut Writer) {
        file.text(self.layout.name());
        file.text(&self.groups.characters().iter().collect::<String>());
        file.image(&self.image);
        file.number(self.base(0));
    }

    pub(crate) fn read(file: &mut Reader) -> Result<Self, ImageError> {
        let layout = file.name(Layout::from_name)?;
        let characters: Vec<char> = file.text()?.chars().collect();
        require(
            characters.is_sorted_by(|left, right| left < right),
            "its characters are in order",
        )?;
        let groups = Groups::new(characters);
        let image = file.image()?;
        let start = file.number()?;

        let shape = Shape { image: &image, group_count: groups.count(), layout };
        let own_ids = shape.own_arrays();
        let group_ids = groups.arrays().map(Array::id);
        let has_its_arrays = group_ids.chain(own_ids.iter().copied()).eq(image.ids().to_vec())
            && groups.arrays().all(|array| *array == image[array.id()])
            && !image.arrays().any(Array::is_signed);
        require(has_its_arrays, "its arrays suit its layout and its characters")?;

        let mut arrays: Vec<Array> = own_ids.iter().map(|&id| image[id].clone()).collect();
        match layout.scheme {
            Scheme::Dense => shape.check_dense()?,
            Scheme::Johnson => shape.check_johnson()?,
            Scheme::Graph => shape.check_graph(start)?,
            Scheme::Aoe => arrays = shape.interleave_aoe()?.into(),
        }
        Ok(Self::of_arrays(layout, groups, arrays, vec![start as u32]))
    }
}

struct Shape<'a> {
    image: &'a Image,
    group_count: usize,
    layout: Layout,
}

impl Shape<'_> {
    fn own_arrays(&self) -> &'static [ArrayId] {
        use ArrayId::{Accept, Base, Check, Next, Skip, Table, Total};
        match (self.layout.scheme, self.layout.trie) {
            (Scheme::Dense, true) => &[Table, Accept],
            (Scheme::Dense, false) => &[Table, Accept, Total],
            (Scheme::Johnson, true) => &[Base, Next, Check, Accept],
            (Scheme::Johnson, false) => &[Base, Next, Check, Skip, Accept],
            (Scheme::Aoe, _) => &[Base, Check],
            (Scheme::Graph, _) => &[Next, Check, Skip],
        }
    }

    /// The length that those of these arrays which it has all share.
    fn common_length(&self, ids: &[ArrayId]) -> Result<usize, ImageError> {
        let length = self.image[ids[0]].len();
        let mut arrays = ids.iter().filter_map(|&id| self.image.get(id));
        require(length > 0 && arrays.all(|it| it.len() == length), "its arrays' lengths agree")?;
        Ok(length)
    }

    fn holds_row_at(&self, base: usize, cell_count: usize) -> bool {
        base.saturating_add(self.group_count) <= cell_count
    }

    fn check_dense(&self) -> Result<(), ImageError> {
        let state_count = self.common_length(&[ArrayId::Accept, ArrayId::Total])?;
        let table = &self.image[ArrayId::Table];
        let is_whole = state_count.checked_mul(self.group_count) == Some(table.len());
        require(is_whole, "its table has every group of every state")?;
        require(table.values().all(|to| to < state_count), "every move leads to a state")
    }

    fn check_johnson(&self) -> Result<(), ImageError> {
        let state_count = self.common_length(&[ArrayId::Base, ArrayId::Accept])?;
        let cell_count = self.common_length(&[ArrayId::Next, ArrayId::Check, ArrayId::Skip])?;
        let mut bases = self.image[ArrayId::Base].values();
        require(bases.all(|base| self.holds_row_at(base, cell_count)), "every row lies inside it")?;
        let mut targets = self.image[ArrayId::Next].values();
        require(targets.all(|to| to < state_count), "every move leads to a state")
    }

    fn check_graph(&self, start: usize) -> Result<(), ImageError> {
        let cell_count = self.common_length(&[ArrayId::Next, ArrayId::Check, ArrayId::Skip])?;
        let cells = self.image[ArrayId::Next].values().zip(self.image[ArrayId::Check].values());
        let targets = cells.filter(|&(_, group)| group != NO_GROUP).map(|(target, _)| target);
        let has_header_and_row = |base: usize| base > 0 && self.holds_row_at(base, cell_count);
        require(targets.chain([start]).all(has_header_and_row), "every move leads to a state")
    }

    fn interleave_aoe(&self) -> Result<[Array; 2], ImageError> {
        let cell_count = self.common_length(&[ArrayId::Base, ArrayId::Check])?;
        let base = &self.image[ArrayId::Base];
        let check = &self.image[ArrayId::Check];
        require(base.width() == check.width(), "Base and Check are equally wide")?;
        require(base.values().all(|base| base <= cell_count), "every row lies inside it")?;
        let pairs = base.values().zip(check.values());
        let pairs: Vec<_> = pairs.map(|(base, check)| [base as u32, check as u32]).collect();
        Ok(aoe::interleave(base.cell_type(), &pairs))
    }
}
