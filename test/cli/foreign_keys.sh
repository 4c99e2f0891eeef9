#!/usr/bin/env bash
# X.509, PKCS#8 and their kin are named, in every form and by every command that reads a file.
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=test/cli/untidy.sh
source "$here/untidy.sh"
use_fixtures HQC-1

not_read=', which hqc does not read'
public_key='an X.509 public key \(SubjectPublicKeyInfo\)'

# named_in_every_form NAME.pem CONTENTS
named_in_every_form() {
    local name=${1%.pem}
    pem_bytes "$1" >"$name.der"
    base64 "$name.der" >"$name.b64"
    to_hex <"$name.der" >"$name.der.hex"
    check "$1" all_refuse "$1" "labelled \"[A-Z ]+\" is $2$not_read"
    check "$name.der" all_refuse "$name.der" "this is $2 in DER$not_read"
    check "$name.b64" all_refuse "$name.b64" "this is $2 in bare base64$not_read"
    check "$name.der.hex" all_refuse "$name.der.hex" "this is $2 as DER in hex$not_read"
}

make_with_openssl() {
    openssl genpkey -algorithm X25519 -out x25519.pem &&
        openssl genpkey -algorithm RSA -pkeyopt rsa_keygen_bits:1024 -out rsa.pem &&
        openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out ec.pem || return
    local key
    for key in x25519 rsa; do
        openssl pkey -in $key.pem -pubout -out $key-public.pem &&
            openssl pkcs8 -topk8 -in $key.pem -passout pass:word -out $key-locked.pem || return
    done
    openssl pkey -in rsa.pem -traditional -out pkcs1.pem &&
        openssl pkey -in ec.pem -traditional -out sec1.pem &&
        openssl req -new -key ec.pem -subj /CN=test -out request.pem &&
        openssl req -x509 -key ec.pem -subj /CN=test -out certificate.pem &&
        openssl x509 -req -in request.pem -key ec.pem -out plain-certificate.pem &&
        openssl x509 -in certificate.pem -text -out described.pem &&
        openssl pkcs12 -export -in certificate.pem -inkey ec.pem -passout pass:word -out store.p12
}

if command -v openssl >/dev/null; then
    check "openssl makes the files" make_with_openssl
    for key in x25519 rsa; do
        named_in_every_form $key.pem 'a PKCS#8 private key'
        named_in_every_form $key-locked.pem 'an encrypted PKCS#8 private key'
        named_in_every_form $key-public.pem "$public_key"
    done
    named_in_every_form pkcs1.pem 'a PKCS#1 RSA private key'
    named_in_every_form sec1.pem 'a SEC 1 elliptic-curve private key'
    named_in_every_form request.pem 'an X.509 certificate request \(PKCS#10\)'
    named_in_every_form certificate.pem 'an X.509 certificate'
    named_in_every_form plain-certificate.pem 'an X.509 certificate'
    check "a key store" all_refuse store.p12 'a PKCS#12 key store in DER'
    check "a certificate after its description" all_refuse described.pem 'an X.509 certificate,'
    yes -- "$(<certificate.pem)" | head -n 20000 >authorities.pem
    check "a bundle of over 1 MiB" all_refuse authorities.pem 'an X.509 certificate,'

    on_one_line() { tr -d '\n'; }
    unpadded() { tr -d =; }
    for change in "${untidy_changes[@]}" on_one_line unpadded; do
        for form in pem b64; do
            "$change" <x25519-public.$form >changed
            check "$form: $change" exits 1 "$public_key" hqc info changed
        done
    done
    cat private.pem certificate.pem >mixed
    refused 1 'this is an HQC-1 private key, but a public' encaps --public mixed --ciphertext out
else
    skip "files that openssl writes" "it is not installed"
fi

# key_info BYTES: a SubjectPublicKeyInfo of that size in all. Its identifier is one for examples.
key_info() {
    printf '3082%04x3004060288370382%04x00' $(($1 - 4)) $(($1 - 14)) | tr a-f A-F | basenc -d --base16
    head -c $(($1 - 15)) /dev/zero | tr '\0' '\377'
}

# At and around the sizes of ours, of older revisions, and of the readers' buffer.
for size in 2240 2241 2249 15000 50000; do
    key_info $size >sized.der
    base64 sized.der >sized.b64
    check "DER of $size bytes" all_refuse sized.der "$public_key in DER"
    check "and its base64" all_refuse sized.b64 "$public_key in bare base64"
done
key_info 4433 >sized.der
refused 1 "$public_key in DER" info sized.der
{ head -n 1 public.pem && key_info 300 | base64 && tail -n 1 public.pem; } >relabelled
check "DER under our label" all_refuse relabelled "$public_key under an HQC label"
sed '1a Proc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00\n' private.pem >locked
check "our label, encrypted" all_refuse locked 'encrypted, and hqc does not read'

# A raw file of the right size is read, however it begins.
raw=(--format raw --scheme HQC-1)
{ head -c 15 <(key_info 2241) && tail -c +16 public.raw; } >like-der.pub
check "a public key that begins like DER" \
    hqc encaps --public like-der.pub --ciphertext /dev/null "${raw[@]}"
{ head -c 15 <(key_info 4433) && tail -c +16 ciphertext.raw; } >like-der.ct
check "a ciphertext that does" \
    prints '^[0-9a-f]{64}$' hqc decaps --private private.pem --ciphertext like-der.ct "${raw[@]}"
{ head -c 4 <(key_info 2241) && tail -c +5 public.raw; } >like-der.pub
check "info is not misled by a header alone" prints '^HQC-1 public key' hqc info like-der.pub
printf '\x30\x1e\x02\x01\x00\x30\x03\x06\x01\x2a\x04\x14%020d' 0 >like-der.key
to_hex <like-der.key >like-der.hex
check "a private key that is all DER" hqc pubkey --private like-der.key --public a "${raw[@]}"
for file in like-der.key like-der.hex; do
    check "info on $file" prints '^private key or shared secret' hqc info $file
done

sed '/^-/d' public.pem >bare
check "our public key without its lines" all_refuse bare 'bare base64.* an HQC-1 public key$'
sed '/^-/d' private.pem >bare
check "our private key without them" all_refuse bare 'bare base64.* a private key or a shared'

for name in HQC-128 hqc192 HQC_256; do
    sed "s/HQC-1/$name/" public.pem >older
    check "a label with $name" all_refuse older \
        "\"$name PUBLIC KEY\" is of an older HQC revision: 128, 192 and 256 are .* not interoperate"
done
finish
