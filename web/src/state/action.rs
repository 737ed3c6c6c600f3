//! What can happen.

use super::{Bookmark, Entry, InputFile, Notice, Origin, Progress, Topic};
use basecheck_engine::screen::Window;
use basecheck_engine::{Document, Mend, Problem, Response};
use std::rc::Rc;

#[derive(Clone)]
pub enum Action {
    /// The browser has moved to another history entry, which is yet to be read.
    Leave,
    /// This is what that entry shows.
    Arrive(Rc<Entry>, Origin),
    /// An example was chosen.
    Open(Rc<Document>),
    OpenDraft(Rc<Entry>),
    /// A person's file becomes the whole document.
    Import(Rc<Entry>),
    /// A person's file, as the engine reads it, becomes the source.
    ImportSource(Rc<Document>),
    /// A person's file becomes another field.
    ImportField(&'static str, Rc<str>),
    SetFile(Option<InputFile>),
    /// A field's editor holds new text.
    Type(&'static str, String),
    SetOption(String, String),
    /// Makes the mend that a problem offers.
    Mend(Rc<Problem>),
    /// Makes the edit that a panel offers.
    MendSource(Rc<Mend>),
    UndoMend,
    SetStage(String),
    /// Opens the stage this many places to the right.
    ShiftStage(isize),
    Pick(String),
    SetWindow(String, Window),
    /// Changes to the arrangement of the panels. They are no edit, and need no new screen.
    Arrange(String),

    Step(Move),
    /// The next step of a play.
    Tick,
    TogglePlay,
    ChangePace,

    Progress(Progress),
    Answer {
        asked: u64,
        document: Rc<Document>,
        response: Rc<Response>,
    },
    Drawn(u64),
    LayingOut(bool),
    Stop,
    Download(String),
    Export {
        panel: String,
        format: String,
    },

    StartBenchmark,
    BenchmarkProgress(Progress),
    BenchmarkAnswer(Rc<Response>),
    CancelBenchmark,
    OpenBenchmark,

    SetLesson(Option<Bookmark>),
    /// A presenter's clicker: a step, and past either end a slide or a stage.
    Click(isize),
    TogglePresenting,
    /// Leaves a presentation, or else drops the selection.
    Escape,
    Notify(Notice),
    Dismiss(Topic),
}

/// A move along the steps. The finished result comes after the last of them.
#[derive(Clone, Copy)]
pub enum Move {
    To(usize),
    Back,
    Forward,
    End,
}
