#!/usr/bin/env bash
# Untidy files read like clean ones, and bad ones get a message that names the cause.
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=test/cli/untidy.sh
source "$here/untidy.sh"
use_fixtures HQC-1
secret=$(cat secret.hex)

# reads_alike FORMAT CHANGE: all three kinds of input still give the stored results.
reads_alike() {
    local format=$1 change=$2 name sent
    local options=(--format "$format" --scheme HQC-1)
    for name in private public ciphertext; do
        "$change" <"$name.$format" >"$name.changed" || return
    done
    ! cmp public.changed "public.$format" &&
        prints "^$secret$" \
            hqc decaps --private private.changed --ciphertext ciphertext.changed "${options[@]}" &&
        sent=$(hqc encaps --public public.changed --ciphertext ct --force "${options[@]}") &&
        prints "^$sent$" hqc decaps --private private.pem --ciphertext ct "${options[@]}"
}

rewrapped() { sed '/^-/!s/.\{7\}/&\n/g'; }
on_one_line() { tr '\n' ' '; }
without_breaks() { tr -d '\n'; }
label_wrapped() { sed 's/HQC-1 /HQC-1\n/'; }
quoted_in_mail() { sed 's/^/> /' && echo '-- Alice'; }
after_a_certificate() { printf -- '-----%s CERTIFICATE-----\nAAAA\n' BEGIN END && cat; }
for change in "${untidy_changes[@]}" rewrapped on_one_line without_breaks label_wrapped \
    quoted_in_mail after_a_certificate; do
    check "PEM: $change" reads_alike pem "$change"
done

upper_case() { tr a-f A-F; }
colons() { sed 's/../&:/g; s/:$//'; }
dashes() { sed 's/../&-/g; s/-$//'; }
columns() { fold -w 32 | sed 's/../& /g'; }
c_array() { sed 's/../0x&, /g; s/.*/{&};/'; }
escapes() { sed 's/../\\x&/g; s/.*/"&"/'; }
commented() { sed 's/$/ # from Bob/'; }
for change in "${untidy_changes[@]}" rewrapped upper_case colons dashes columns c_array escapes \
    commented; do
    check "hex: $change" reads_alike hex "$change"
done

cat ./*.pem >bundle
check "the block of the right kind is taken from a bundle" \
    prints "^$secret$" hqc decaps --private bundle --ciphertext bundle
check "info lists a bundle" test "$(hqc info bundle | wc -l)" -eq 4

# bad_public PATTERN OPTION... and bad_private: the file on standard input is refused as that key.
bad_public() {
    cat >bad && refused 1 "^hqc: bad: .*$1" encaps --public bad --ciphertext out "${@:2}"
}
bad_private() {
    cat >bad && refused 1 "^hqc: bad: .*$1" pubkey --private bad --public out "${@:2}"
}
raw=(--format raw --scheme HQC-1)
hex=(--format hex --scheme HQC-1)

every_truncation() {
    local len key
    key=$(cat private.pem)
    for ((len = 10; len < ${#key}; len++)); do
        printf %s "${key:0:len}" >bad
        exits 1 truncated hqc pubkey --private bad --public - || return
    done
}
check "a private key cut at any point is called truncated" every_truncation

bad_public 'empty' </dev/null
bad_public 'truncated' < <(head -n 20 public.pem)
bad_public 'has 2241 bytes, but this has 2193: it is truncated' < <(sed 5d public.pem)
bad_public 'too long' < <(sed 5p public.pem)
bad_public 'line 5 .* not base64' < <(sed '5s/./*/' public.pem)
bad_public 'line 5 .* not base64' < <(sed '5s/./-/9' public.pem)
bad_public 'truncated' < <(head -n 20 public.pem && cat private.pem)
bad_public 'after its padding' < <(sed '5s/./=/' public.pem)
bad_public 'ends as "HQC-3 PUBLIC KEY"' < <(sed '/END/s/HQC-1/HQC-3/' public.pem)
bad_public 'second public key' < <(cat public.pem public.pem)
bad_public 'labelled "RSA PUBLIC KEY"' < <(sed s/HQC-1/RSA/ public.pem)
bad_public 'wrong kind.*HQC-1 private key, but a public key' <private.pem
bad_public 'wrong parameter set.*HQC-1, but HQC-5' --scheme HQC-5 <public.pem
bad_public 'not a PEM file.*--format raw.*HQC-1 public key' <public.raw
bad_public 'not a PEM file.*--format hex.*HQC-1 public key' <public.hex
bad_public '--format hex.*HQC-1 public key' "${raw[@]}" <public.hex
bad_public 'not hex.*--format raw' "${hex[@]}" <public.raw
bad_public 'size of an HQC-1 ciphertext' "${raw[@]}" <ciphertext.raw
bad_public 'size of an HQC-3 public key' "${raw[@]}" < <(pem_bytes "$fixtures/HQC-3/public.pem")
bad_public 'this has 2240: it is another kind of file, or not all of one' "${raw[@]}" < <(head -c 2240 public.raw)
bad_public 'odd number' "${hex[@]}" < <(head -c 4481 public.hex)
bad_public 'line 1 .* not hex' "${hex[@]}" < <(fold -w 64 public.hex | sed '1s/./g/')
bad_public 'line 3 .* not hex' "${hex[@]}" < <(fold -w 64 public.hex | sed '3s/./g/')
bad_public 'too long' "${hex[@]}" < <(cat public.hex{,,,,,,,,,})
bad_public 'padding bit' "${hex[@]}" < <(sed 's/..$/ff/' public.hex)
refused 1 'padding bit' info bad
bad_private 'wrong kind.*shared secret' <secret.pem
bad_private 'stray bits' < <(sed '2s/.=$/B=/' private.pem)
refused 1 'wrong parameter set.*HQC-3, but HQC-1' \
    decaps --private private.pem --ciphertext "$fixtures/HQC-3/ciphertext.pem"
refused 1 'missing: cannot open: No such file' info missing
refused 1 'Is a directory' info .

secret_is_not_quoted() {
    sed '1s/-----$//' private.pem >bad
    exits 1 . hqc info bad && ! grep -F -- "$(sed -n 2p private.pem | cut -c 1-8)" "$scratch/errors"
}
check "a damaged BEGIN line does not put the key in a message" secret_is_not_quoted

for size in 2321 4602 7333 2305 2289 2647 3064 8937; do
    bad_private 'private key of an older HQC revision' "${raw[@]}" < <(head -c $size /dev/zero)
    refused 1 'older HQC revision' pubkey --private bad --public out
    refused 1 'older HQC revision' info bad
done
for size in 2249 4522 7245; do
    head -c $size /dev/zero >old
    bad_public 'public key of an older HQC revision' "${raw[@]}" <old
    bad_public 'older HQC revision' "${hex[@]}" < <(to_hex <old)
    bad_public 'older HQC revision' < <(head -n 1 public.pem && base64 old && tail -n 1 public.pem)
done

for size in 4481 4497 14485 15047 17777; do
    head -c $size /dev/zero >old
    refused 1 'ciphertext of an older HQC revision' info old
    refused 1 'ciphertext of an older HQC revision' decaps --private private.pem --ciphertext old
done

(cat public.pem && yes '') | head -c $((1024 * 1024)) >large
check "a file of 1 MiB is read" prints 'public key' hqc info large
echo >>large
refused 1 'at most 1 MiB' encaps --public large --ciphertext out
refused 1 'at most 1 MiB' decaps --private private.pem --ciphertext /dev/zero
finish
