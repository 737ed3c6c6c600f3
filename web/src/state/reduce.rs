//! What each action does to the state. The longer jobs have files of their own.

use super::{Action, Answer, Benchmark, Mode, Move, Notice, State, Topic};
use basecheck_engine::screen::{Mark, Mosaic, Tricks};
use basecheck_engine::{Document, Invalidates, Problem, Request, Response};
use std::rc::Rc;
use yew::Reducible;

/// How many speeds the transport bar has.
const PACES: u32 = 4;

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        if let Some(observer) = next.observer {
            observer(&self, &next);
        }
        next.into()
    }
}

impl State {
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Leave => self.is_arriving = true,
            Action::Arrive(entry, origin) => self.arrive(Rc::unwrap_or_clone(entry), origin),
            Action::Open(document) => self.open(document),
            Action::OpenDraft(entry) => self.open_entry(Rc::unwrap_or_clone(entry)),
            Action::Import(entry) => self.import(Rc::unwrap_or_clone(entry)),
            Action::ImportSource(read) => self.import_source(Rc::unwrap_or_clone(read)),
            Action::ImportField(field, text) => self.import_field(field, text.to_string()),
            Action::SetFile(file) => {
                self.file = file;
                self.edition += 1;
                self.dismiss(Topic::Refusal);
                self.dismiss(Topic::Lost);
                self.invalidate(Invalidates::Benchmark);
            }
            Action::Type(field, text) => self.type_text(field, text),
            Action::SetOption(key, value) => {
                self.edition += 1;
                self.change().keep_reference_from(&key);
                self.set_field(&key, value);
            }
            Action::Mend(problem) => self.mend(&problem),
            Action::MendSource(mend) => self.mend_source(&mend),
            Action::UndoMend => self.undo_mend(),
            Action::SetStage(stage) => self.set_stage(stage),
            Action::ShiftStage(by) => _ = self.shift_stage(by),
            Action::Pick(pick) => match self.document.with_trial(&pick) {
                Some(trial) => self.try_sentence(&trial),
                None => self.pick(pick),
            },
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
                if self.playing && !self.shows_overview() {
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
            Action::Download(id) => {
                self.run_errand(Request::Download { document: (*self.document).clone(), id });
            }
            Action::Export { panel, format } => {
                // It is of the panel that is shown, which under an error is not what is typed.
                if let Some(shown) = &self.shown {
                    let document = (*shown.document).clone();
                    self.run_errand(Request::Export { document, panel, format });
                }
            }

            Action::StartBenchmark => self.start_benchmark(),
            Action::BenchmarkProgress(progress) => {
                self.update_benchmark(Benchmark::Running(progress));
            }
            Action::BenchmarkAnswer(response) => self.end_benchmark(Rc::unwrap_or_clone(response)),
            Action::CancelBenchmark => self.close_benchmark(),
            Action::OpenBenchmark => self.open_benchmark(),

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
            Action::Escape => self.pick(String::new()),
            Action::Notify(notice) => self.notify(notice),
            Action::Dismiss(topic) => self.dismiss(topic),
        }
    }

    /// The document, to be changed and shown again.
    pub(super) fn change(&mut self) -> &mut Document {
        self.asked += 1;
        Rc::make_mut(&mut self.document)
    }

    /// Forgets whatever means nothing after this change.
    pub(super) fn invalidate(&mut self, change: Invalidates) {
        self.change().invalidate(change);
        if change >= Invalidates::Stage {
            self.forget_windows();
            self.interrupted = None;
            self.playing = false;
        }
        if change >= Invalidates::Benchmark {
            self.close_benchmark();
        }
    }

    /// Lets each panel open on its focus again.
    pub(super) fn forget_windows(&mut self) {
        // An editor stays where it was scrolled to, and a picture keeps its size.
        let is_picture = |name: &str| [Tricks::PANEL, Mosaic::PANEL].contains(&name);
        self.windows.retain(|name, _| name.starts_with(&Mark::window_name("")) || is_picture(name));
    }

    fn answer(&mut self, asked: u64, document: Rc<Document>, response: Response) {
        self.answered = asked;
        self.progress = None;
        match response {
            _ if document.page != self.document.page => {}
            Response::Screen(mut screen) => {
                screen.problems.append(&mut screen.omissions);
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

    /// Asks for a file.
    fn run_errand(&mut self, request: Request) {
        let count = self.errand.as_ref().map_or(0, |(count, _)| count + 1);
        self.errand = Some((count, request.into()));
    }

    pub(super) fn notify(&mut self, notice: Notice) {
        self.dismiss(notice.topic);
        self.notices.push(notice);
    }

    pub(super) fn dismiss(&mut self, topic: Topic) {
        self.notices.retain(|notice| notice.topic != topic);
    }
}
