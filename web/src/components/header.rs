//! The bar at the top: the pages, and the menus.

use super::examples::Examples;
use super::help::Help;
use super::icon;
use super::lessons::{LessonList, LessonOffer};
use super::menu::Menu;
use super::share::Share;
use crate::browser::{self, address, storage};
use crate::state::{Action, StoreProps, send, title_of};
use basecheck_engine::{Page, link};
use yew::prelude::*;

fn brand() -> Html {
    html! { <h1 class="brand">{ "base" }<span>{ "check" }</span></h1> }
}

#[component]
pub fn Header(StoreProps { store }: &StoreProps) -> Html {
    use_effect_with((), |()| storage::get("theme").into_iter().for_each(|theme| set_theme(&theme)));
    let page_link = |&page: &Page| {
        let current = (page == store.document.page).then_some("page");
        html! { <a href={format!("#/{}", page.name())} aria-current={current}>{ title_of(page) }</a> }
    };
    html! {
        <header class="top">
            { brand() }
            <nav aria-label="Pages">{ for Page::ALL.iter().map(page_link) }</nav>
            <LessonOffer store={store.clone()} />
            <div class="tools">
                { icon::button(icon::SCREEN, "Present", send(store, Action::TogglePresenting)) }
                { icon::button(icon::MOON, "Switch between light and dark", Callback::from(|_| switch_theme())) }
                <Menu label="Help"><Help store={store.clone()} /></Menu>
                <Menu label="Lessons"><LessonList store={store.clone()} /></Menu>
                <Menu label="Examples"><Examples store={store.clone()} /></Menu>
                <Share store={store.clone()} />
            </div>
        </header>
    }
}

#[component]
pub fn EmbedHeader(StoreProps { store }: &StoreProps) -> Html {
    let href =
        address::base() + &link::encode_with(&store.document, &store.entry().linked_extras());
    html! {
        <header class="top">
            { brand() }
            <a {href} target="_blank" rel="noopener">{ "Open the full page" }</a>
        </header>
    }
}

fn set_theme(theme: &str) {
    browser::document().document_element().map(|root| root.set_attribute("data-theme", theme));
}

/// Switching back to the system's theme goes back to following it.
fn switch_theme() {
    let query = browser::window().match_media("(prefers-color-scheme: dark)");
    let system_is_dark = query.ok().flatten().is_some_and(|query| query.matches());
    let opposite = if system_is_dark { "light" } else { "dark" };
    let chosen =
        browser::document().document_element().and_then(|it| it.get_attribute("data-theme"));
    let theme = if chosen.as_deref() == Some(opposite) { "system" } else { opposite };
    set_theme(theme);
    storage::set("theme", theme);
}
