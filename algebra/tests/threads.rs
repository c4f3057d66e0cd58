//! A thread that has used FLINT leaves no memory behind. The heap is measured, so this file has
//! one test, and its process no other threads.
#![cfg(all(target_os = "linux", target_env = "gnu"))]

use std::cell::RefCell;
use std::ffi::c_void;

use algebra::exact::{FiniteField, Integers, Residues, Ring, Ufd, is_prime};
use algebra::local::{LocalRing, lll, next_prime};
use algebra::p_adic::ZPoly;
use rug::Integer;

const THREADS: usize = 20;
/// What the allocator may keep for each thread. FLINT's block of spare integers is over 200 KB.
const SLACK: usize = 1024;

fn heap() -> usize {
    // SAFETY: it only reads the allocator's counts.
    let counts = unsafe { libc::mallinfo2() };
    counts.uordblks + counts.hblkhd
}

fn assert_no_leak(name: &str, work: impl Fn() + Sync) {
    let run = || std::thread::scope(|scope| scope.spawn(&work).join().unwrap());
    run();
    let before = heap();
    (0..THREADS).for_each(|_| run());
    let leaked = heap().saturating_sub(before) / THREADS;
    assert!(leaked < SLACK, "{name}: {leaked} bytes for each thread");
}

fn large() -> Integer {
    Integer::from(1) << 200
}

fn square(f: &ZPoly) {
    assert_eq!((f * f).coefficient(0), large().square());
}

/// Uses a polynomial that was made earlier, and a new one, when it is dropped.
struct Late(ZPoly);

impl Drop for Late {
    fn drop(&mut self) {
        square(&self.0);
        square(&ZPoly::constant(&large()));
    }
}

thread_local!(static KEPT: RefCell<Option<Late>> = const { RefCell::new(None) });

extern "C" fn drop_late(late: *mut c_void) {
    // SAFETY: the key's values are boxes of `Late`, and each is passed here once.
    drop(unsafe { Box::from_raw(late.cast::<Late>()) });
}

#[test]
fn threads_free_their_caches() {
    assert_no_leak("integers", || square(&ZPoly::constant(&large())));
    assert_no_leak("factoring", || {
        let f = [-large(), 0.into(), 1.into()];
        assert_eq!(Integers.factor_poly(&f).len(), 2);
    });
    assert_no_leak("lattices", || {
        assert_eq!(lll(&[vec![large()]]), [[large()]])
    });
    assert_no_leak("primes", || assert!(is_prime(next_prime(500_000))));
    assert_no_leak("products of words", || {
        let ones = vec![1; 20_000];
        assert_eq!(
            Residues::new(1_000_003, 1).unwrap().mul_polys(&ones, &ones)[9],
            10
        );
    });
    let ring = LocalRing::field(3, &[0, 1]).with_precision(400_000, 1);
    assert_no_leak("products of limbs", || {
        assert_eq!(ring.mul(&ring.small(-1), &ring.small(-1)), ring.one());
    });
    let shared = FiniteField::new(1_000_003, 1).unwrap();
    assert_no_leak("a field from another thread", || {
        let ones = vec![shared.one(); 20_000];
        assert_eq!(shared.mul_polys(&ones, &ones)[9], shared.natural(10));
    });
    assert_no_leak("a field that outlives its thread", || {
        let field = std::thread::spawn(|| FiniteField::new(1_000_003, 5)).join();
        let field = field.unwrap().unwrap();
        let w = field.generator().unwrap();
        assert_eq!(field.divide(&field.pow(&w, 9), &w), Some(field.pow(&w, 8)));
    });
    assert_no_leak("a thread-local's destructor", || {
        KEPT.with_borrow_mut(|kept| *kept = Some(Late(ZPoly::constant(&large()))));
    });
    // This key is newer than the crate's, so its destructor runs after the cleanup.
    let mut key = 0;
    // SAFETY: the key is writable.
    assert_eq!(
        unsafe { libc::pthread_key_create(&mut key, Some(drop_late)) },
        0
    );
    assert_no_leak("a destructor after the cleanup", || {
        let late = Box::into_raw(Box::new(Late(ZPoly::constant(&large()))));
        // SAFETY: the key exists, and its destructor takes the box back.
        unsafe { libc::pthread_setspecific(key, late.cast()) };
    });
}
