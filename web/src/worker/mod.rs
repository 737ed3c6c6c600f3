//! The engine, run in a worker. Newer text cancels the work on older text.

mod process;

use crate::browser::{self, scripts};
use crate::state::Progress;
use basecheck_engine::{Problem, Request, Response};
use gloo_timers::callback::Timeout;
use process::{Message, Process};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use web_sys::Blob;
use yew::Callback;

/// A stale job may run this long. A quick one ends sooner than a new worker would start.
const PATIENCE_MILLISECONDS: f64 = 120.0;

/// A job is tried again on a new worker until this many have died in a row.
const MOST_DEATHS: u32 = 2;

pub struct Job {
    pub request: Request,
    /// What to run on, in place of the document's input.
    pub file: Option<Blob>,
    pub on_progress: Callback<Progress>,
    pub on_answer: Callback<Response>,
}

impl Job {
    fn is_show(&self) -> bool {
        matches!(self.request, Request::Show { .. })
    }

    fn suits_the_starter(&self) -> bool {
        let Request::Show { document, .. } = &self.request else { return false };
        scripts::starter_shows(document.page.name()) && self.file.is_none()
    }

    /// Whether nothing that `older` builds is of use to this job.
    fn outdates(&self, older: &Self) -> bool {
        match (&self.request, &older.request) {
            (Request::Show { document: new, .. }, Request::Show { document: old, .. }) => {
                (new.page, &new.source, &new.options, &self.file)
                    != (old.page, &old.source, &old.options, &older.file)
            }
            _ => false,
        }
    }
}

/// Runs jobs one at a time. Dropping it ends them all.
pub struct Client(Rc<RefCell<Queue>>);

impl Client {
    /// `on_restart` hears why a worker died.
    pub fn new(on_restart: Callback<String>) -> Self {
        let queue = Rc::new_cyclic(|this| {
            RefCell::new(Queue { this: this.clone(), on_restart, ..Queue::default() })
        });
        Self(queue)
    }

    /// A request to show something replaces any such request that has not started.
    pub fn submit(&self, job: Job) {
        self.0.borrow_mut().submit(job);
    }

    /// Replaces an idle starter, so that the next keystroke does not wait for that.
    pub fn warm_up(&self, job: impl FnOnce() -> Job) {
        let mut queue = self.0.borrow_mut();
        let is_idle = queue.running.is_none() && queue.waiting.is_empty();
        if is_idle && queue.process.as_ref().is_some_and(|process| !process.is_whole) {
            queue.submit(job());
        }
    }
}

#[derive(Default)]
struct Queue {
    this: Weak<RefCell<Self>>,
    on_restart: Callback<String>,
    process: Option<Process>,
    is_ready: bool,
    /// The file that the worker has read.
    file: Option<Blob>,
    /// The job, and when it started.
    running: Option<(Job, f64)>,
    waiting: VecDeque<Job>,
    /// Ends the running job, which is stale.
    deadline: Option<Timeout>,
    deaths: u32,
}

impl Queue {
    fn submit(&mut self, job: Job) {
        if job.is_show() {
            self.waiting.retain(|waiting| !waiting.is_show());
            let stale = self.running.as_ref().filter(|(running, _)| job.outdates(running));
            self.deadline = stale.map(|(_, started)| {
                let this = self.this.clone();
                let left = started + PATIENCE_MILLISECONDS - browser::now();
                Timeout::new(left as u32, move || with(&this, Self::replace_worker))
            });
        }
        self.waiting.push_back(job);
        self.advance();
    }

    /// Starts a worker or a job, whichever is wanted next.
    fn advance(&mut self) {
        let (None, Some(next)) = (&self.running, self.waiting.front()) else { return };
        let is_whole = scripts::has_whole_engine() || !next.suits_the_starter();
        if self.process.as_ref().is_some_and(|process| process.is_whole != is_whole) {
            return self.replace_worker();
        }
        let process = self.process.get_or_insert_with(|| {
            let this = self.this.clone();
            Process::start(
                is_whole,
                (move |message| with(&this, |queue| queue.hear(message))).into(),
            )
        });
        if self.is_ready
            && let Some(job) = self.waiting.pop_front()
        {
            process.send(&job.request, job.file.as_ref(), job.file != self.file);
            self.file.clone_from(&job.file);
            self.running = Some((job, browser::now()));
        }
    }

    fn replace_worker(&mut self) {
        (self.process, self.running, self.deadline, self.file) = (None, None, None, None);
        self.is_ready = false;
        self.advance();
    }

    fn hear(&mut self, message: Message) {
        match message {
            Message::Ready(build) if build == scripts::build_id() => self.is_ready = true,
            Message::Ready(_) => self.mourn("it is from another release; reload the page".into()),
            Message::Progress(progress) => {
                if let Some((job, _)) = &self.running {
                    job.on_progress.emit(progress);
                }
            }
            Message::Answer(response) => {
                (self.deadline, self.deaths) = (None, 0);
                if let Some((job, _)) = self.running.take() {
                    job.on_answer.emit(response);
                }
            }
            Message::Died(cause) => self.mourn(cause),
        }
        self.advance();
    }

    fn mourn(&mut self, cause: String) {
        if let Some((job, _)) = self.running.take()
            && !(job.is_show() && self.waiting.iter().any(Job::is_show))
        {
            self.waiting.push_front(job);
        }
        self.deaths += 1;
        if self.deaths >= MOST_DEATHS
            && let Some(job) = self.waiting.pop_front()
        {
            self.deaths = 0;
            let message = format!("the engine could not finish this, as {cause}");
            job.on_answer.emit(Response::Errors(vec![Problem::new("page", message)]));
        }
        self.on_restart.emit(cause);
        self.replace_worker();
    }
}

fn with(queue: &Weak<RefCell<Queue>>, act: impl FnOnce(&mut Queue)) {
    if let Some(queue) = queue.upgrade() {
        act(&mut queue.borrow_mut());
    }
}
