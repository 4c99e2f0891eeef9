/* hqc: key exchange, known answers and file inspection from the command line. */
#include "commands.h"
#include "interrupt.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char help_before_options[] =
    "Usage: hqc keygen [--scheme NAME] --private FILE --public FILE\n"
    "       hqc pubkey --private FILE --public FILE\n"
    "       hqc encaps --public FILE --ciphertext FILE [--secret FILE]\n"
    "       hqc decaps --private FILE --ciphertext FILE [--secret FILE]\n"
    "       hqc kat --scheme NAME [--output FILE]\n"
    "       hqc kat --check FILE\n"
    "       hqc info [FILE]\n"
    "\n"
    "Post-quantum key exchange with HQC.\n"
    "\n"
    "Commands:\n"
    "  keygen  make a key pair\n"
    "  pubkey  compute the public key of a private key\n"
    "  encaps  make a ciphertext for a public key, and print its shared secret in hex\n"
    "  decaps  recover the shared secret of a ciphertext, and print it in hex\n"
    "  kat     write or verify a NIST known-answer (.rsp) file\n"
    "  info    list the sets, sizes, CPU and backend, or say what FILE is\n"
    "\n"
    "Options:\n";

static const char help_after_options[] =
    "\n"
    "A FILE of - is standard input or output. The exit status is 0 on success,\n"
    "1 on failure and 2 for a wrong command line. See also 'man hqc'.\n";

enum {
    KEY_PAIR = OPTION_BIT(PRIVATE) | OPTION_BIT(PUBLIC),
    ANY_COMMAND = OPTION_BIT(SCHEME) | OPTION_BIT(BACKEND),
    WRITING = OPTION_BIT(FORMAT) | OPTION_BIT(FORCE),
};

static const struct {
    const char *name;
    bool (*run)(const options *given, problem *why);
    unsigned required, optional;
} commands[] = {
    {"keygen", run_keygen, KEY_PAIR, WRITING},
    {"pubkey", run_pubkey, KEY_PAIR, WRITING},
    {"encaps", run_encaps, OPTION_BIT(PUBLIC) | OPTION_BIT(CIPHERTEXT),
     WRITING | OPTION_BIT(SECRET)},
    {"decaps", run_decaps, OPTION_BIT(PRIVATE) | OPTION_BIT(CIPHERTEXT),
     WRITING | OPTION_BIT(SECRET)},
    {"kat", run_kat, 0, OPTION_BIT(CHECK) | OPTION_BIT(OUTPUT) | OPTION_BIT(FORCE)},
    {"info", run_info, 0, OPTION_BIT(OPERAND) | OPTION_BIT(FORMAT)},
};

static bool run(options *given, problem *why) {
    const char *name = given->command;
    if (given->help) {
        fputs(help_before_options, stdout);
        print_options(&hqc_syntax, 0);
        fputs(help_after_options, stdout);
        return true;
    }
    if (given->version) {
        printf("hqc %s\n", hqc_version());
        return true;
    }
    if (name == NULL) {
        return FAIL_USAGE(why, "a command is needed: keygen, pubkey, encaps, decaps, kat or info");
    }
    for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
        if (strcmp(name, commands[i].name) == 0) {
            return check_options(given, commands[i].required, commands[i].optional | ANY_COMMAND,
                                 why) &&
                   commands[i].run(given, why);
        }
    }
    return FAIL_USAGE(why, "unknown command '%s'", name);
}

static bool flush_output(problem *why) {
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           FAIL_IN(why, "standard output", "cannot write: %s", strerror(errno));
}

static void report(const problem *why) {
    fputs("hqc: ", stderr);
    if (why->file != NULL) {
        fprintf(stderr, "%s: ", why->file);
    }
    fprintf(stderr, "%s\n%s", why->text, why->usage ? "Try 'hqc --help'.\n" : "");
}

int main(int argc, char **argv) {
    (void)argc;
    /* A closed pipe and a file size limit must come back as errors, so that we can tidy up. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    options given;
    problem why = {0};
    if (parse_options(&given, argv, &why) && run(&given, &why) && flush_output(&why)) {
        return EXIT_SUCCESS;
    }
    deliver_interrupt();
    report(&why);
    return why.usage ? EXIT_USAGE : EXIT_FAILURE;
}
