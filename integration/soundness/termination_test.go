package soundness_test

// This file sees that recursive structs, callbacks and functions get an answer within the budget of work, with each pack on.

import (
	"slices"
	"strings"
	"testing"

	"flowcc/integration/soundness/internal/tangle"
)

func tangledLibraries() []tangle.Library {
	return []tangle.Library{
		{Pack: "openssl", Header: "openssl/evp.h", Context: "EVP_MD_CTX *", Calls: []string{
			"EVP_DigestInit_ex(@->context, EVP_sha256(), 0);", "EVP_DigestUpdate(@->context, @->text, 8);", "EVP_DigestFinal_ex(@->context, (void *)@->name, 0);",
		}},
		{Pack: "libsodium", Header: "sodium.h", Context: "crypto_hash_sha256_state", Calls: []string{
			"crypto_hash_sha256_init(&@->context);", "crypto_hash_sha256_update(&@->context, @->any, 8);", "crypto_hash_sha256_final(&@->context, @->any);",
			"if (crypto_auth_hmacsha256_verify(@->any, (void *)@->text, 8, (void *)key)) abort();",
		}},
		{Pack: "mbedtls", Header: "mbedtls/sha256.h", Context: "mbedtls_sha256_context", Calls: []string{
			"mbedtls_sha256_starts(&@->context, 0);", "mbedtls_sha256_update(&@->context, @->any, 8);", "mbedtls_sha256_finish(&@->context, @->any);",
		}},
		{Pack: "gnutls", Header: "gnutls/gnutls.h", Context: "gnutls_session_t", Calls: []string{
			"gnutls_record_send(@->context, @->text, 8);", "gnutls_record_recv(@->context, @->name, 8);",
		}},
		{Pack: "gcrypt", Header: "gcrypt.h", Context: "gcry_cipher_hd_t", Calls: []string{
			"gcry_cipher_setkey(@->context, key, 16);", "gcry_cipher_encrypt(@->context, @->name, 16, @->text, 16);",
		}},
		{Pack: "pam", Header: "security/pam_modules.h", Context: "pam_handle_t *", Calls: []string{
			"pam_get_item(@->context, PAM_AUTHTOK, (const void **)&@->name);", "pam_set_item(@->context, PAM_AUTHTOK, @->text);",
		}},
		{Pack: "curl", Header: "curl/curl.h", Context: "CURL *", Calls: []string{
			"curl_easy_setopt(@->context, CURLOPT_PASSWORD, @->text);", "@->name = curl_easy_escape(@->context, @->text, 8);",
		}},
		{Pack: "zlib", Header: "zlib.h", Context: "z_stream", Calls: []string{
			"@->context.next_in = (void *)@->text;", "deflate(&@->context, Z_FINISH);", "@->context.next_out = @->any;",
		}},
		{Pack: "network", Header: "sys/socket.h", Context: "int", Calls: []string{
			"recv(0, &@->context, sizeof(int), 0);", "@->text[@->context] = 0;", "if (@->context > 8) abort();",
		}},
		{Pack: "input", Header: "unistd.h", Context: "int", Calls: []string{
			"read(0, @->text, 16);", "@->context = atoi(@->name);", "memset(@->text, 0, @->context);", "system(@->name);",
		}},
	}
}

func TestAnalysisEnds(t *testing.T) {
	eachSeed(t, 2, func(t *testing.T, seed uint64) {
		dir, r := t.ArtifactDir(), random(seed)
		for _, library := range tangledLibraries() {
			name, text := library.Pack+".c", tangle.Generate(r, library)
			wantOnlyAnswers(t, name, text, check(t, dir, name, text, compilerFor(seed), "-w"))
		}
	})
}

// wantOnlyAnswers sees that nothing is left unchecked, and that the leak on the last line of a file is found.
func wantOnlyAnswers(t *testing.T, name, text string, findings []finding) {
	t.Helper()
	for _, f := range findings {
		if f.Code == "flow-unchecked" {
			t.Errorf("%s:%d: %s", name, f.Line, f.Message)
		}
	}
	last := strings.Count(text, "\n")
	if !slices.ContainsFunc(findings, func(f finding) bool { return f.Line == last && f.Code == "flow-secrecy" }) {
		t.Errorf("the leak at %s:%d is not found", name, last)
	}
}
