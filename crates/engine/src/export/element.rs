//! A small tree of SVG elements, which the page mounts and a file spells out.

use super::escape;
use std::fmt;

/// An SVG element. It displays as XML.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Element {
    /// Its tag.
    pub name: &'static str,
    /// Its attributes, not escaped.
    pub attributes: Vec<(&'static str, String)>,
    /// The text before its children, not escaped.
    pub text: String,
    /// The elements inside it.
    pub children: Vec<Element>,
}

impl Element {
    pub(super) fn new(name: &'static str) -> Self {
        Self { name, attributes: Vec::new(), text: String::new(), children: Vec::new() }
    }

    /// With an attribute, unless its value is empty.
    pub(super) fn set(mut self, name: &'static str, value: impl Into<String>) -> Self {
        let value = value.into();
        if !value.is_empty() {
            self.attributes.push((name, value));
        }
        self
    }

    pub(super) fn numbers(self, numbers: &[(&'static str, f32)]) -> Self {
        numbers.iter().fold(self, |element, &(name, value)| element.set(name, tenths(value)))
    }

    pub(super) fn text(self, text: &str) -> Self {
        Self { text: escape::printable(text).collect(), ..self }
    }

    pub(super) fn with(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }
}

/// A length, as exactly as an eye can tell.
pub(super) fn tenths(value: f32) -> String {
    ((value * 10.0).round() / 10.0).to_string()
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}", self.name)?;
        for (name, value) in &self.attributes {
            write!(f, " {name}=\"{}\"", escape::xml(value))?;
        }
        if self.text.is_empty() && self.children.is_empty() {
            return writeln!(f, "/>");
        }
        write!(f, ">{}", escape::xml(&self.text))?;
        if !self.children.is_empty() {
            writeln!(f)?;
        }
        self.children.iter().try_for_each(|child| child.fmt(f))?;
        writeln!(f, "</{}>", self.name)
    }
}
