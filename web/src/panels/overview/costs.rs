//! Rules, states and symbols, ranked by their cells.

use basecheck_engine::screen::{Cost, Costs};
use basecheck_engine::with_commas;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub costs: Rc<Costs>,
}

#[component]
pub fn CostsView(Props { costs }: &Props) -> Html {
    let wanted = use_state_eq(String::new);
    let named = costs.rankings.iter().find(|ranking| ranking.kind == *wanted);
    let Some(ranking) = named.or(costs.rankings.first()) else { return Html::default() };
    let kinds = costs.rankings.iter().map(|it| {
        let (wanted, kind) = (wanted.clone(), it.kind.clone());
        let pressed = (it.kind == ranking.kind).to_string();
        html! {
            <button type="button" aria-pressed={pressed} onclick={move |_| wanted.set(kind.clone())}>
                {&it.kind}
            </button>
        }
    });
    let most = ranking.costs.first().map_or(1, |cost| cost.cells);
    html! {
        <div class="overview costs">
            <div class="cost-kinds" role="group" aria-label="Rank by">
                {for kinds}<span>{"line"}</span><span>{"cells"}</span>
            </div>
            <div class="cost-list scroller" role="group" aria-label="Costs" data-keys="scroll" tabindex="0">
                {for ranking.costs.iter().map(|cost| row(cost, most))}
                if ranking.others > 0 {
                    <p class="cost cost-others">
                        <span>{format!("{} more", with_commas(ranking.others))}</span>
                        <span class="cost-cells">{with_commas(ranking.other_cells)}</span>
                    </p>
                }
            </div>
            <details class="cost-method">
                <summary>
                    <strong>{&costs.finding}</strong>{" "}<span>{"How it is counted"}</span>
                </summary>
                {&ranking.method}
            </details>
        </div>
    }
}

fn row(cost: &Cost, most: usize) -> Html {
    let share = format!("--share:{:.3}", cost.cells as f64 / most as f64);
    html! {
        <p
            class={classes!("cost", cost.chosen.then_some("cost-chosen"))}
            role="button"
            aria-pressed={cost.chosen.to_string()}
            data-subject={cost.subject.clone()}
            data-pick={cost.pick.clone()}
            title={cost.name.clone()}
        >
            <span class="cost-name">{&cost.name}</span>
            <span class="cost-bar" ~style={share} />
            <span class="cost-line">{cost.line.map(|line| line.to_string())}</span>
            <span class="cost-cells">{with_commas(cost.cells)}</span>
        </p>
    }
}
