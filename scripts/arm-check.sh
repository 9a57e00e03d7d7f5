#!/usr/bin/env bash
# Compares every algorithm's trajectory, and every function's values, on emulated 64-bit ARM with this processor's.
# Needs root on x86-64 Debian 12, whose Rust has an ARM library; installs the emulator and the linker.
# Usage: scripts/arm-check.sh PATH-OF-BITS    (built by `cargo build --workspace --bin bits`)
set -euo pipefail
native=$(realpath "$1")
cd "$(dirname "$0")/.."
root="$PWD/target/arm/root"

if ! command -v qemu-aarch64 > /dev/null || ! command -v aarch64-linux-gnu-gcc > /dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross libz3-4 libedit2 libxml2 > /dev/null
fi

# The compiler is only unpacked, and with package lists of its own, so the system's Rust and apt stay as they are.
if [ ! -e "$root/complete" ]; then
    mkdir -p "$root" target/arm/packages/lists/partial
    cd target/arm/packages
    apt=(-o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o "Dir::State::Lists=$PWD/lists"
        -o "Dir::Cache=$PWD" -o APT::Sandbox::User=root)
    apt-get "${apt[@]}" update -qq
    needed() { apt-cache "${apt[@]}" depends "$1" | grep -o -m 1 "$2"; }
    library=$(needed libstd-rust-web-dev 'libstd-rust-web-1[0-9.]*')
    apt-get "${apt[@]}" download -qq rustc-web "$(needed "$library" 'libllvm[0-9]*')" \
        "$library"{,:arm64} libstd-rust-web-dev{,:arm64}
    for package in *.deb; do dpkg -x "$package" "$root"; done
    cd ../../..
    rm -r target/arm/packages
    touch "$root/complete"
fi

cat > target/arm/rustc <<END
#!/bin/sh
LD_LIBRARY_PATH="$root/usr/lib/x86_64-linux-gnu:$root/usr/lib" exec "$root/usr/bin/rustc" --sysroot "$root/usr" "\$@"
END
chmod +x target/arm/rustc
RUSTC="$PWD/target/arm/rustc" CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    cargo build --quiet --release --target aarch64-unknown-linux-gnu --target-dir target/arm -p pso-conformance --bin bits

"$native" > target/arm/native.txt
qemu-aarch64 -L /usr/aarch64-linux-gnu target/arm/aarch64-unknown-linux-gnu/release/bits > target/arm/emulated.txt
diff target/arm/native.txt target/arm/emulated.txt
echo "$(grep -c . target/arm/emulated.txt) searches have the same bits on ARM."
