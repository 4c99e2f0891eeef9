#!/usr/bin/env bash
# No whole file is called truncated, whatever it is and whatever it is offered as.
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
use_fixtures HQC-1
# Beside the largest set, every other file is short.
readers+=('decaps --private private.raw --scheme HQC-RMRS-256 --format '{raw,hex}' --ciphertext')

# never_truncated FILE...: each reader may take or refuse them, and at least one refuses.
never_truncated() {
    local file reader words status
    for file in "$@"; do
        for reader in "${readers[@]}"; do
            read -ra words <<<"$reader"
            hqc "${words[@]/#out//dev/null}" "$file" >/dev/null
            status=$?
            [ $status -le 2 ] || echo "crashed with status $status: $reader"
        done
    done >"$scratch/messages" 2>&1
    grep -q '^hqc: ' "$scratch/messages" && ! grep -iE 'truncat|cut short|crashed' "$scratch/messages"
}

for set in $(all_sets); do
    mkdir "$set"
    for kind in private public ciphertext; do
        cp "$fixtures/$set/$kind.pem" "$set"
        pem_bytes "$set/$kind.pem" | tee "$set/$kind.raw" | to_hex >"$set/$kind.hex"
    done
    check "every file of $set, in every role" never_truncated "$set"/*
done
base64 public.raw >public.b64
check "a shared secret, and bare base64" never_truncated secret.pem public.b64

# Those of AES, P-256, ML-KEM and ML-DSA, some within a few bytes of ours.
for size in 16 33 64 1088 1184 2592 4896; do
    head -c $size HQC-5/ciphertext.raw >other.raw
    to_hex <other.raw >other.hex
    check "another scheme's $size bytes" never_truncated other.raw other.hex
done

mkdir texts
echo 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA a@b' >texts/ssh
echo '{"kty": "OKP", "crv": "X25519", "x": "AAAA"}' >texts/jwk
echo 'Dear Bob, the key will follow.' >texts/letter
echo 1.2.3 >texts/odd-digits
echo 'count = 0' >texts/settings
printf -- '-----%s OPENSSH PRIVATE KEY-----\nAAAA\n' BEGIN END >texts/openssh
printf -- '-----%s -----\nAAAA\n' BEGIN END >texts/unlabelled
sed '/^-/!y,+/,-_,' public.pem >texts/url-alphabet
printf 'COUNT = 0\nKEY = 00\nPLAINTEXT = 00\n' >texts/aes.rsp
printf '# Dilithium2\n\ncount = 0\nseed = 00\nmlen = 1\nmsg = 00\npk = 00\n' >texts/signatures.rsp
hqc kat --scheme HQC-1 >texts/ours.rsp
sed -n 3,8p texts/ours.rsp >texts/first-record.rsp
cat texts/ours.rsp - <<<'That is all.' >texts/footer.rsp
cp "$here/../dfr/fixtures/inner.json" "$here/../../LICENSE" texts
for file in texts/*; do
    check "$file" never_truncated "$file"
done

head -n 20 public.pem >cut.pem
finds_a_cut() {
    ! never_truncated cut.pem
}
check "a file that is cut would be noticed" finds_a_cut
finish
