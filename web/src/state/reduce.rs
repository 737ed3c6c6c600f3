//! What each action does to the state.

use super::{Action, Move};
use super::{Answer, Benchmark, Bookmark, Mode, Progress, State, Topic, Visit, same_work};
use basecheck_engine::screen::Mark;
use basecheck_engine::{Document, Invalidates, Page, Problem, Request, Response, keys, lessons};
use std::rc::Rc;
use yew::Reducible;

/// How many speeds the transport bar has.
const PACES: u32 = 4;

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        next.into()
    }
}

impl State {
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Arrive { document, is_draft } => {
                let bookmark = self.lesson.and_then(|bookmark| slide_showing(&document, bookmark));
                self.open(document);
                self.lesson = bookmark;
                self.visit = Visit { by_address: true, edited: is_draft, ..self.visit };
            }
            Action::Open(document) => self.open(document),
            Action::Import(document) => {
                self.open(document);
                self.visit.edited = true;
            }
            Action::ImportSource(read) => self.import_source(Rc::unwrap_or_clone(read)),
            Action::ImportField(field, text) => {
                // A new visit, so that the text which it replaces keeps its draft.
                let file = self.file.take().filter(|_| field != "input");
                self.open(self.document.clone());
                self.file = file;
                self.apply(Action::Type(field, text.to_string()));
            }
            Action::SetFile(file) => {
                self.file = file;
                self.edition += 1;
                self.dismiss(Topic::Refusal);
                self.invalidate(Invalidates::Benchmark);
            }
            Action::Type(field, text) => {
                self.visit.edited = true;
                self.dismiss(Topic::Refusal);
                self.dismiss(Topic::Download);
                self.set_field(field, text);
            }
            Action::SetOption(key, value) => {
                self.edition += 1;
                self.set_field(&key, value);
            }
            Action::Mend(problem) => self.mend(&problem),
            Action::UndoMend => self.undo_mend(),
            Action::SetStage(stage) => self.set_stage(stage),
            Action::ShiftStage(by) => self.shift_stage(by),
            Action::Pick(selection) => self.change().selection = selection,
            Action::SetWindow(panel, window) => {
                if self.windows.insert(panel, window.clone()) != Some(window) {
                    self.asked += 1;
                }
            }
            Action::Arrange(arrangement) => self.arrange(arrangement),

            Action::Step(to) => {
                self.playing = false;
                self.step(to);
            }
            Action::Tick => {
                self.step(Move::Forward);
                self.playing &= self.document.step.is_some();
            }
            Action::TogglePlay => {
                self.playing = !self.playing && self.step_count() > 0;
                if self.playing {
                    self.apply(Action::Tick);
                }
            }
            Action::ChangePace => self.pace = (self.pace + 1) % PACES,

            Action::Progress(progress) => self.progress = Some(progress),
            Action::Answer { asked, document, response } => {
                self.answer(asked, document, Rc::unwrap_or_clone(response));
            }
            Action::Drawn(asked) => self.drawn = asked,
            Action::LayingOut(laying_out) => self.laying_out = laying_out,
            Action::Stop => {
                self.stops += 1;
                let stopped = Problem::new("page", "stopped; any change starts the work again");
                self.answer(self.asked, self.document.clone(), Response::Errors(vec![stopped]));
            }
            Action::Download(id) => self.run_errand(|document| Request::Download { document, id }),
            Action::Export { panel, format } => {
                self.run_errand(|document| Request::Export { document, panel, format });
            }

            Action::StartBenchmark => {
                self.benchmark = Benchmark::Running(Progress::default());
                self.apply(Action::OpenBenchmark);
            }
            Action::BenchmarkProgress(progress) => {
                self.update_benchmark(Benchmark::Running(progress));
            }
            Action::BenchmarkAnswer(response) => match Rc::unwrap_or_clone(response) {
                Response::Bench(report) => self.update_benchmark(Benchmark::Done(report.into())),
                Response::Errors(errors) => self.update_benchmark(Benchmark::Failed(errors.into())),
                _ => {}
            },
            Action::CancelBenchmark => self.close_benchmark(),
            Action::OpenBenchmark => (self.benchmark_is_open, self.playing) = (true, false),

            Action::SetLesson(None) => self.lesson = None,
            Action::SetLesson(Some(bookmark)) => self.open_slide(bookmark),
            Action::Click(by) => self.click(by),
            Action::TogglePresenting => match self.mode {
                Mode::Workbench => self.mode = Mode::Presenting,
                Mode::Presenting => self.mode = Mode::Workbench,
                Mode::Embedded => {}
            },
            Action::Escape if self.mode == Mode::Presenting => self.mode = Mode::Workbench,
            Action::Escape if self.document.selection.is_empty() => {}
            Action::Escape => self.change().selection.clear(),
            Action::Notify(notice) => {
                self.dismiss(notice.topic);
                self.notices.push(notice);
            }
            Action::Dismiss(topic) => self.dismiss(topic),
        }
    }

    /// The document, to be changed and shown again.
    fn change(&mut self) -> &mut Document {
        self.asked += 1;
        Rc::make_mut(&mut self.document)
    }

    fn open(&mut self, document: Rc<Document>) {
        let old = std::mem::replace(&mut self.document, document);
        if old.page != self.document.page && self.visit.number > 0 {
            (self.shown, self.failure, self.laying_out) = (None, None, false);
            self.left.retain(|left| left.page != old.page);
            self.left.push(old);
        }
        self.visit = Visit { number: self.visit.number + 1, ..Visit::default() };
        self.edition += 1;
        self.asked += 1;
        self.mended = None;
        (self.file, self.lesson, self.playing) = (None, None, false);
        self.windows.clear();
        self.close_benchmark();
        self.dismiss(Topic::Refusal);
        self.dismiss(Topic::Suggestion);
        self.dismiss(Topic::Download);
    }

    /// An example's input and options are of no use to another program; a person's own may be.
    fn import_source(&mut self, mut read: Document) {
        let is_program =
            matches!(read.page, Page::Lexer | Page::Grammar | Page::Words | Page::Nested);
        if self.visit.edited || !is_program {
            let mut options = self.document.options.clone();
            // These were about the last file.
            options.remove(keys::READ_AS);
            options.remove("assume");
            if is_program {
                // That is how the last file was saved.
                options.remove("encoding");
            }
            options.append(&mut read.options);
            (read.input, read.options) = (self.document.input.clone(), options);
        }
        let file = self.file.take();
        let read = read.with_stage(&self.document.stage);
        self.apply(Action::Import(read.into()));
        self.file = file;
    }

    fn open_slide(&mut self, bookmark: Bookmark) {
        let lesson = lessons::all().into_iter().nth(bookmark.lesson);
        if let Some(slide) = lesson.and_then(|it| it.slides.into_iter().nth(bookmark.slide)) {
            self.open(slide.document.into());
            self.lesson = Some(bookmark);
        }
    }

    pub(super) fn set_field(&mut self, field: &str, text: String) {
        self.mended = None;
        self.invalidate(self.document.page.invalidated_by(field));
        let document = self.change();
        match field {
            "source" => document.source = text,
            "input" => document.input = text,
            key if text.is_empty() => drop(document.options.remove(key)),
            key => drop(document.options.insert(key.to_owned(), text)),
        }
    }

    /// Forgets whatever means nothing after this change.
    fn invalidate(&mut self, change: Invalidates) {
        self.change().invalidate(change);
        if change >= Invalidates::Stage {
            // An editor stays where it was scrolled to.
            self.windows.retain(|name, _| name.starts_with(&Mark::window_name("")));
            self.playing = false;
        }
        if change >= Invalidates::Benchmark {
            self.close_benchmark();
        }
    }

    fn set_stage(&mut self, stage: String) {
        self.benchmark_is_open = false;
        if stage != self.stage() {
            self.invalidate(Invalidates::Stage);
        }
        self.change().stage = stage;
    }

    fn shift_stage(&mut self, by: isize) {
        let stages = self.screen().map_or(&[][..], |screen| &screen.stages);
        let open = stages.iter().position(|stage| stage.id == self.stage());
        if let Some(stage) = open.and_then(|open| stages.get(open.checked_add_signed(by)?)) {
            self.set_stage(stage.id.clone());
        }
    }

    fn step_count(&self) -> usize {
        self.transport().filter(|_| !self.benchmark_is_open).map_or(0, |transport| transport.count)
    }

    fn step(&mut self, to: Move) {
        let count = self.step_count();
        if count == 0 {
            return;
        }
        let now = self.document.step.map(|step| step.min(count - 1));
        let step = match to {
            Move::To(step) => step,
            Move::Back => now.unwrap_or(count).saturating_sub(1),
            Move::Forward => now.map_or(0, |step| step + 1),
            Move::End => count,
        };
        let document = self.change();
        document.step = (step < count).then_some(step);
        document.invalidate(Invalidates::Step);
    }

    fn click(&mut self, by: isize) {
        let at_edge = self.document.step.is_none_or(|step| step == 0 && by < 0);
        if self.step_count() > 0 && !at_edge {
            self.apply(Action::Step(if by < 0 { Move::Back } else { Move::Forward }));
        } else if let Some(bookmark) = self.lesson {
            self.open_slide(Bookmark { slide: bookmark.slide.wrapping_add_signed(by), ..bookmark });
        } else {
            let before = self.asked;
            self.shift_stage(by);
            if by > 0 && self.asked != before {
                self.change().step = Some(0);
            }
        }
    }

    fn answer(&mut self, asked: u64, document: Rc<Document>, response: Response) {
        self.answered = asked;
        self.progress = None;
        match response {
            _ if document.page != self.document.page => {}
            Response::Screen(screen) => {
                self.shown = Some(Answer { document, content: screen.into() });
                self.failure = None;
            }
            Response::Errors(errors) => {
                self.failure = Some(Answer { document, content: errors.into() });
                self.playing = false;
            }
            _ => {}
        }
    }

    /// Asks for a file made from what is shown, which under an error is not what is typed.
    fn run_errand(&mut self, request: impl FnOnce(Document) -> Request) {
        if let Some(shown) = &self.shown {
            let count = self.errand.as_ref().map_or(0, |(count, _)| count + 1);
            self.errand = Some((count, request((*shown.document).clone()).into()));
        }
    }

    fn update_benchmark(&mut self, benchmark: Benchmark) {
        if matches!(self.benchmark, Benchmark::Running(_)) {
            self.benchmark = benchmark;
        }
    }

    fn close_benchmark(&mut self) {
        (self.benchmark, self.benchmark_is_open) = (Benchmark::Idle, false);
    }

    fn dismiss(&mut self, topic: Topic) {
        self.notices.retain(|notice| notice.topic != topic);
    }
}

/// The slide of the open lesson that Back or Forward has led to, if it has.
fn slide_showing(document: &Document, open: Bookmark) -> Option<Bookmark> {
    let slides = lessons::all().swap_remove(open.lesson).slides;
    let is_it = |it: &Document| same_work(it, document) && it.stage == document.stage;
    let exact = slides.iter().position(|slide| slide.document == *document);
    let slide = exact.or_else(|| slides.iter().position(|slide| is_it(&slide.document)))?;
    Some(Bookmark { slide, ..open })
}
