use super::*;
use crate::Recorder;
use std::collections::BTreeMap;

fn random_key(random: &mut fastrand::Rng, letters: &[char]) -> String {
    let stem = if random.u8(..10) == 0 { "a key too long to be stored inline " } else { "" };
    let ending = (0..random.usize(..4)).map(|_| letters[random.usize(..letters.len())]);
    stem.chars().chain(ending).collect()
}

#[test]
fn agrees_with_btreemap_under_random_operations() {
    let wide: Vec<char> = ('\0'..='\u{7F}').collect();
    let alphabets = [&['a', 'b'], &['\0', 'é', 'ё', '語', '\u{10FFFF}'][..], &wide[..12], &wide];
    for (seed, letters) in alphabets.into_iter().enumerate() {
        let mut random = fastrand::Rng::with_seed(seed as u64);
        let (mut ours, mut theirs) = (AutomatonArray::with_block_size(4), BTreeMap::new());
        for round in 0..20_000 {
            let key = random_key(&mut random, letters);
            match random.u8(..8) {
                0..3 => assert_eq!(ours.insert(&key, round), theirs.insert(key, round)),
                3 => assert_eq!(ours.remove(&key), theirs.remove(&key)),
                4 => assert_eq!(ours.get_mut(&key), theirs.get_mut(&key)),
                5 => assert_eq!(
                    ours.entry(&key).and_modify(|it| *it += 1).or_default(),
                    theirs.entry(key.clone()).and_modify(|it| *it += 1).or_default()
                ),
                6 => match ours.entry(&key) {
                    Entry::Occupied(entry) => assert_eq!(Some(entry.remove()), theirs.remove(&key)),
                    Entry::Vacant(_) => assert!(!theirs.contains_key(&key)),
                },
                _ => {
                    let found = theirs.range(key.clone()..).map(|(key, it)| (key.as_str(), it));
                    let found = found.take_while(|it| it.0.starts_with(&key));
                    assert!(ours.with_prefix(&key).take(50).eq(found.take(50)), "{key:?}");
                }
            }
            assert_eq!(ours.len(), theirs.len());
            if round % 5_000 == 0 {
                let bump_and_keep = |value: &mut i32| std::mem::replace(value, *value + 1) % 3 > 0;
                ours.retain(|_, value| bump_and_keep(value));
                theirs.retain(|_, value| bump_and_keep(value));
            }
        }
        assert!(theirs.iter().all(|(key, value)| ours[key] == *value));
        assert_eq!(ours.clone(), theirs.clone().into_iter().collect());
        assert!(ours.into_iter().eq(theirs));
    }
}

#[test]
fn values_never_move() {
    let mut map = AutomatonArray::with_block_size(8);
    let mut addresses = Vec::new();
    for number in 0..5_000 {
        addresses.push(std::ptr::from_ref(map.entry(&number.to_string()).or_insert(number)));
    }
    for (number, address) in addresses.into_iter().enumerate() {
        assert_eq!(std::ptr::from_ref(&map[&number.to_string()]), address);
    }
}

#[test]
fn removed_keys_give_their_memory_to_later_ones() {
    let mut map = AutomatonArray::with_block_size(16);
    let mut sizes = Vec::new();
    for round in 0..4 {
        let keys = || (0..2_000).map(|number| format!("{round}/{number}"));
        map.extend(keys().map(|key| (key, ())));
        keys().for_each(|key| map.remove(&key).unwrap());
        assert_eq!(map.states().count(), 0);
        sizes.push(map.allocated_bytes());
    }
    assert_eq!(sizes[1], sizes[3]);
}

#[test]
fn rows_widen_and_tails_split() {
    let mut map = AutomatonArray::new();
    let mut steps = Recorder::new(100);
    for letter in 'a'..='y' {
        map.insert_observed(&format!("to{letter}"), (), &mut steps);
    }
    let state = |kind| State::new(kind, 0);
    let changes = steps.steps().iter().filter(|step| !matches!(step, InsertStep::Stored { .. }));
    assert!(changes.eq(&[
        InsertStep::Split { tail: state(Kind::Tail), rows: 3 },
        InsertStep::Widened { from: state(Kind::Narrow), to: state(Kind::Medium) },
        InsertStep::Widened { from: state(Kind::Medium), to: state(Kind::Dense) },
    ]));
}

#[test]
fn long_shared_prefixes_need_no_call_stack() {
    let stem = "x".repeat(300_000);
    let mut map: AutomatonArray<u8> =
        [(stem.clone() + "b", 2), (stem.clone(), 1)].into_iter().collect();
    assert!(map.values().eq(&[1, 2]));
    assert_eq!(map.remove(&stem), Some(1));
    assert_eq!(map.states().count(), 1);
}

#[test]
fn any_block_size_works() {
    for size in [0, usize::MAX] {
        let mut map = AutomatonArray::with_block_size(size);
        map.extend([("a", 1), ("b", 2)]);
        assert_eq!(map.get("b"), Some(&2));
    }
}
