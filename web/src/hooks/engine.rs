//! Asks the worker for whatever the state lacks.

use crate::browser::scripts;
use crate::panels;
use crate::state::{Action, Benchmark, Move, Notice, Store, Topic, send_with};
use crate::worker::{Client, Job};
use basecheck_engine::{Document, File, Invalidates, Request, Response, keys};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

/// How long a step stays at the usual pace.
const STEP_MILLISECONDS: u32 = 1_000;

fn client(store: &Store) -> Client {
    Client::new(send_with(store, |cause| {
        let text =
            format!("The engine stopped, as {cause}. It was restarted, and your text is kept.");
        Action::Notify(Notice::new(Topic::Worker, text))
    }))
}

fn show(store: &Store) -> Request {
    Request::Show { document: with_reads(store, &store.document), windows: store.windows.clone() }
}

/// After a benchmark, the overview tells how often the input reads each cell.
fn with_reads(store: &Store, document: &Document) -> Document {
    if counts_reads(store) {
        document.clone().with_option(keys::READS, "on")
    } else {
        document.clone()
    }
}

fn counts_reads(store: &Store) -> bool {
    let has_overview = store.document.page.invalidated_by(keys::READS) == Invalidates::Nothing;
    has_overview && matches!(store.benchmark, Benchmark::Done(_))
}

/// The engine paints nothing, so a PNG is asked for as SVG. Returns whether it was one.
fn as_the_engine_takes_it(store: &Store, errand: &Request) -> (Request, bool) {
    let Request::Export { document, panel, format } = errand else {
        return (errand.clone(), false);
    };
    let is_png = format == "png";
    let format = if is_png { "svg" } else { format }.to_owned();
    (
        Request::Export { document: with_reads(store, document), panel: panel.clone(), format },
        is_png,
    )
}

fn save_as_png(file: File, notify: Callback<Notice>) {
    yew::platform::spawn_local(async move {
        let name = file.name.replace(".svg", ".png");
        if JsFuture::from(panels::save_picture(&name, &file.text)).await.is_err() {
            notify.emit(Notice::new(Topic::Download, "The browser could not paint the picture."));
        }
    });
}

fn job(store: &Store, request: Request, on_answer: Callback<Response>) -> Job {
    let file = store.file.as_ref().map(|file| file.blob.clone());
    Job { request, file, on_progress: Callback::noop(), on_answer }
}

/// Keeps the screen answering the document, and fetches downloads.
#[hook]
pub fn use_engine(store: &Store) {
    let client = use_memo(store.stops, |_| client(store));

    use_effect_with((store.asked, counts_reads(store)), {
        let (store, client) = (store.clone(), client.clone());
        move |&(asked, _)| {
            let document = store.document.clone();

            let on_answer = send_with(&store, move |response| Action::Answer {
                asked,
                document: document.clone(),
                response: Rc::new(response),
            });
            let on_progress = send_with(&store, Action::Progress);
            client.submit(Job { on_progress, ..job(&store, show(&store), on_answer) });
        }
    });

    // A turn later, by when a panel has said whether it has a graph to lay out.
    use_effect_with(store.answered, {
        let on_drawn = send_with(store, Action::Drawn);
        move |&answered| {
            let timer = Timeout::new(0, move || on_drawn.emit(answered));
            || drop(timer)
        }
    });

    use_effect_with(store.errand.as_ref().map(|(count, _)| *count), {
        let (store, client) = (store.clone(), client.clone());
        move |_| {
            let Some((_, request)) = &store.errand else { return };
            let (request, is_png) = as_the_engine_takes_it(&store, request);
            let notify = send_with(&store, Action::Notify);
            let on_answer = Callback::from(move |response| match response {
                Response::File(file) if is_png => save_as_png(file, notify.clone()),
                Response::File(file) => {
                    scripts::save_file(&file.name, &file.text);
                    if let Some(notice) = Notice::warnings_of(&file) {
                        notify.emit(notice);
                    }
                }
                Response::Errors(errors) => {
                    notify.emit(Notice::refusal("The file cannot be made", &errors));
                }
                _ => {}
            });
            client.submit(job(&store, request, on_answer));
        }
    });

    // Only after the first picture, which should not have to share the network.
    let (store, client) = (store.clone(), Rc::downgrade(&client));
    use_effect_with(store.is_busy(), move |&is_busy| {
        if is_busy {
            return;
        }
        yew::platform::spawn_local(async move {
            if let (Ok(()), Some(client)) = (scripts::load_whole_engine().await, client.upgrade()) {
                client.warm_up(|| job(&store, show(&store), Callback::noop()));
                scripts::keep_offline();
            }
        });
    });
}

/// Runs the benchmark in a worker of its own, so that the stages stay open to a look meanwhile.
#[hook]
pub fn use_benchmark(store: &Store) {
    let is_running = matches!(store.benchmark, Benchmark::Running(_));
    let store = store.clone();
    use_effect_with(is_running, move |is_running| {
        let client = is_running.then(|| {
            let request = Request::Bench { document: (*store.document).clone() };
            let on_answer =
                send_with(&store, |response| Action::BenchmarkAnswer(Rc::new(response)));
            let on_progress = send_with(&store, Action::BenchmarkProgress);
            let client = client(&store);
            client.submit(Job { on_progress, ..job(&store, request, on_answer) });
            client
        });
        || drop(client)
    });
}

/// While playing, takes the next step once this one has been seen.
#[hook]
pub fn use_playback(store: &Store) {
    let tick = send_with(store, |()| Action::Tick);
    let end = send_with(store, |()| Action::Step(Move::End));
    use_effect_with(store.playing && store.shows_overview(), move |plays_at_once| {
        let play = plays_at_once.then(|| panels::play_packing(move || end.emit(())));
        || drop(play)
    });
    let is_waiting = store.playing && !store.is_busy() && !store.shows_overview();
    use_effect_with(
        (is_waiting, store.document.step, store.pace),
        move |&(is_waiting, _, pace)| {
            let timer =
                is_waiting.then(|| Timeout::new(STEP_MILLISECONDS >> pace, move || tick.emit(())));
            || drop(timer)
        },
    );
}
