package integration

// This file holds the library packs against Debian's headers.

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"flowcc/headers"
)

const packCases = "testdata/packs"

// packRoles says what a library's parameters mean, by the names that its
// headers give them. Each pattern matches "function.parameter". A parameter
// that matches none must take a secret in silence.
type packRoles struct {
	// public parameters take no secret.
	public []string
	// carried parameters take a secret only if the outputs of the call have it.
	carried []string
}

func rolesOfPack(pack string) packRoles {
	return map[string]packRoles{
		"libsodium": {
			public: []string{
				`crypto_(secretbox|box|stream).*\.n`, `.*\.(npub|ad|salt|personal|ignore)`, `crypto_kdf.*\.ctx`,
				`.*_init_pull\.header`, `.*\.(client|server|ed25519)_pk`,
				`crypto_box.*(easy|detached|beforenm|seal|open|box|1305)\.pk`, `crypto_box\.pk`, `crypto_sign.*(open|verify.*)\.pk`,
			},
			carried: []string{
				`.*_seed_keypair\.seed`, `crypto_box.*_beforenm\.sk`, `crypto_kdf_.*derive.*\.key`, `crypto_kx_.*\.(client|server)_sk`,
				`crypto_scalarmult(_curve25519)?\.n`, `crypto_core_h?(salsa|chacha).*\.k`, `.*_sk_to_(curve25519|seed)\.(ed25519_)?sk`,
				`crypto_sign(_ed25519)?\.m`, `crypto_sign.*_open\.sm`, `crypto_core_.*_(add|sub|mul)\.[pqxy]`,
				`crypto_core_.*_from_.*\.[rh]`, `crypto_core_.*\.s`, `sodium_(add|sub)\.(b|len)`, `sodium_increment\.nlen`,
				`sodium_bin2.*\.bin(_len)?`, `sodium_.*2bin\.(hex|b64)(_len)?`, `sodium_memzero\.len`,
			},
		},
		"openssl": {
			public: []string{
				`(EVP_(Encrypt|Decrypt|Cipher|Open)Init.*|AES_.*)\.iv(ec)?`, `(PKCS5|EVP_PBE|EVP_Bytes|.*scrypt).*\.salt`,
				`.*\.(file|propq|propquery|props|name|mdname|subalg|key_name|label)`, `EVP_PKEY_new_raw_.*\.keytype`,
				`EVP_PKEY_new_raw_public.*\.pub`, `OSSL_PARAM_.*\.key`, `PEM_write.*PrivateKey\.(out|fp|x|enc|)`,
				`(BIO_(write|puts|v?printf|dump|hex)|SSL_write).*`,
				`PKCS(8|12)_.*\.salt`, `DES_.*\.ivec`, `.*_read_pw_string.*\.prompt`,
				`(PEM_write.*PrivateKey|i2d_PKCS8PrivateKey).*\.(out|bp|fp|x|enc|nid)`,
			},
			carried: []string{
				`EVP_PKEY_get_(raw_private_key|.*_param)\.pkey`, `i2d_PrivateKey\.a`, `OPENSSL_cleanse\.len`,
				`OPENSSL_strlc..\.(src|siz)`, `OPENSSL_buf2hexstr_ex\.buf`, `OPENSSL_hexstr2buf_ex\.str`,
				`EVP_..codeBlock\.f`, `EVP_..code(Update|Final)\.(ctx|in)`, `BIO_v?snprintf\.(n|format)`,
				`BN_(le)?bin2bn\.s`, `BN_bn2.*bin.*\.a`, `BN_hex2bn\.str`, `BIO_(read|read_ex|gets)\.bp?`,
				`PKCS12_key_gen.*\.pass`, `i2d_(.*PrivateKey|PKCS8_PRIV_KEY_INFO)\.(a|key)`, `RSA_get0_(key|factors|crt_params)\.r`,
				`(DH|DSA)_get0_key\.(dh|d)`, `EC_KEY_(copy\.src|priv2.*key)`, `BN_(native|mpi)2bn\.s`, `BN_bn2(nativepad|mpi)\.a`, `BN_(dec|asc)2bn\.str`,
				`BN_(copy|with_flags)\.b`, `BN_(set|add|sub|mul)_word\.w`, `BN_(set_bit|clear_bit|mask_bits|set_negative)\.n`,
				`BN_(u?add|u?sub|mul|sqr|div|nnmod|exp|gcd|[lr]shift1?|mod_(add|sub|mul|sqr|exp|inverse).*)\.[abdmnp]`,
			},
		},
		"gnutls": {
			public: []string{
				`.*\.(iv|nonce|auth|auth_iov|username|label|certfile|keyfile|pkcs12file|msg|header)`, `gnutls_(pbkdf2|srp_verifier)\.salt`,
				`gnutls_cipher_add_auth\.text`, `gnutls_record_send.*\.data`,
			},
			carried: []string{
				`gnutls_memset\.(c|size)`, `gnutls_(hkdf_.*|pbkdf2)\.(key|salt|info)`, `gnutls_(hex|base64|pem_base64).*\.(hex_|b64_)?data`,
				`gnutls_utf8_password_normalize\.password`, `.*_privkey_export.*\.key`,
			},
		},
		"gcrypt": {
			public: []string{`.*\.(iv|ctr|abuf|salt|ad|tok)`, `.*_ctl\.buffer`, `gcry_sexp_build\.format`, `gcry_sexp_extract_param\.(path|list)`},
			carried: []string{
				`gcry_kdf_derive\.passphrase`, `gcry_(sexp_new|sexp_sscan|mpi_scan)\.buffer`, `gcry_sexp_sprint\.sexp`, `gcry_mpi_a?print\.a`,
				`gcry_mpi_(set|add|sub|mul|pow|mod|div|gcd|invm|[lr]shift)(m|_ui)?\.([abemnuv]|dividend|divisor)`,
			},
		},
		"curl": {
			public:  []string{`curl_easy_setopt\.option`, `curl_easy_send\.buffer`, `curl_mime_data\.data`},
			carried: []string{`curl_url_set\.part`, `curl_url_get\.handle`},
		},
		"zlib": {
			public:  []string{`gzf?write\.buf`, `gzput.\.[sc]`, `gzprintf\.format`},
			carried: []string{`(un)?compress2?\.source`, `..flateCopy\.source`, `..flateSetDictionary\.dictionary`},
		},
		"pam": {public: []string{
			`.*\.(prompt|fmt|name_value|module_data_name|user|service_name|confdir)`, `pam_set_item\.item`, `pam_modutil_write\.buffer`,
		}},
		"mbedtls": {
			public: []string{
				`(mbedtls_.*|psa_.*_(set_.*|..crypt))\.(iv|nonce)`, `(mbedtls_pkcs5|psa_asymmetric).*\.salt`, `psa_aead_update_ad\.input`,
				`.*\.(nonce_counter|data_unit|ad|add|aad|additional_data|psk_identity|path|peer_key)`,
				`mbedtls_(net_send|ssl_write|debug_print_.*)\..*`,
			},
			carried: []string{
				`mbedtls_hkdf(_extract)?\.ikm`, `mbedtls_hkdf_expand\.prk`, `mbedtls_pk_write_key_.*\.ctx`, `psa_export_key\.key`,
				`mbedtls_platform_zeroize\.len`, `mbedtls_base64_.*\.src`, `mbedtls_mpi_read_.*\.(buf|s)`, `mbedtls_mpi_write_.*\.X`,
			},
		},
	}[pack]
}

// libraryPacks leaves out the packs that only name sources or sinks of untrusted input, or marks.
func libraryPacks() map[string]string {
	packs := headers.Packs()
	delete(packs, "network")
	delete(packs, "input")
	delete(packs, "valgrind")
	delete(packs, "paths")
	return packs
}

// TestPackCases checks programs as users write them, right and wrong.
func TestPackCases(t *testing.T) {
	t.Parallel()
	for pack := range libraryPacks() {
		t.Run(pack, func(t *testing.T) {
			t.Parallel()
			withEachCompiler(t, func(t *testing.T, compiler string) {
				out, _ := outputIn(t, packCases, compiler, "flowcc", "check", "--policy", pack, pack+".c", "--", "-O2")
				wantRefusals(t, out, marksIn(t, filepath.Join(packCases, pack+".c"))["refused"])
			})
		})
	}
}

// TestPackParameters passes a secret to each parameter of each target in turn.
// A pack's line with a wrong number, or one that does not fit, changes a verdict.
func TestPackParameters(t *testing.T) {
	t.Parallel()
	for pack, text := range libraryPacks() {
		t.Run(pack, func(t *testing.T) {
			t.Parallel()
			declared := declaredFunctions(t, pack+".h")
			p := newPackProbe(pack)
			always, sections, _ := strings.Cut(text, "/* [")
			// The sections are held by the cases, but for the one of a version that Debian does not have.
			var later []string
			for section := range strings.SplitSeq(sections, "/* [") {
				if section == "" {
					continue
				}
				targets := packTargets(t, "/* ["+section)
				if strings.HasPrefix(section, "later]") {
					later = targets
				}
				for _, target := range targets {
					if _, ok := declared[target]; !ok && !slices.Contains(later, target) {
						t.Errorf("the headers declare no function %s", target)
					}
				}
			}
			for _, target := range packTargets(t, always) {
				params, ok := declared[target]
				if !ok {
					t.Fatalf("the headers declare no function %s", target)
				}
				p.add(target, params)
			}
			file := filepath.Join(t.TempDir(), "probe.c")
			if err := os.WriteFile(file, []byte(p.text.String()), 0o600); err != nil {
				t.Fatal(err)
			}
			out, _ := outputIn(t, packCases, "gcc", "flowcc", "check", "--policy", pack, file, "--", "-iquote", ".", "-w")
			wantRefusals(t, out, marksIn(t, file)["refused"])
		})
	}
}

// packTargets lists a pack's functions. flowcc skips a line that is spelt in another way.
func packTargets(t *testing.T, pack string) []string {
	t.Helper()
	form := regexp.MustCompile(`^#pragma flowcc for\((\w+)\) \w`)
	var targets []string
	for line := range strings.Lines(regexp.MustCompile(`(?s)/\*.*?\*/`).ReplaceAllString(pack, "")) {
		if m := form.FindStringSubmatch(line); m != nil {
			targets = append(targets, m[1])
		} else if line != "\n" {
			t.Errorf("not a for(...) line: %s", line)
		}
	}
	return slices.Compact(targets)
}

type declaredParam struct{ name, cType string }

// declaredFunctions asks clang for the functions that a header declares.
func declaredFunctions(t *testing.T, header string) map[string][]declaredParam {
	t.Helper()
	dump, status := outputIn(t, packCases, "", "clang", "-fsyntax-only", "-fno-color-diagnostics", "-Xclang", "-ast-dump", header)
	if status != 0 {
		t.Fatalf("clang cannot read %s", header)
	}
	node := regexp.MustCompile("^(?:[|`]-(Function|Var)|[| ] [|`]-ParmVar)Decl [^']*?(?: ([A-Za-z_]\\w*))? '([^']*)'")
	functions, current := map[string][]declaredParam{}, ""
	for line := range strings.Lines(dump) {
		switch m := node.FindStringSubmatch(line); {
		case m == nil:
		case m[1] != "":
			current = m[2]
			functions[current] = nil
		default:
			functions[current] = append(functions[current], declaredParam{m[2], m[3]})
		}
	}
	return functions
}

// packProbe is a C file of calls, each marked with the verdict that the roles give.
type packProbe struct {
	text            strings.Builder
	public, carried *regexp.Regexp
}

func newPackProbe(pack string) *packProbe {
	anyOf := func(patterns []string) *regexp.Regexp {
		return regexp.MustCompile("^(?:" + strings.Join(patterns, "|") + ")$")
	}
	roles := rolesOfPack(pack)
	p := &packProbe{public: anyOf(roles.public), carried: anyOf(roles.carried)}
	fmt.Fprintf(&p.text, "#include \"%s.h\"\n", pack)
	p.text.WriteString("#undef curl_easy_setopt\n") // this macro calls the function of its name
	return p
}

func (p *packProbe) add(function string, params []declaredParam) {
	fmt.Fprintf(&p.text, "#ifdef %s\n#error a macro hides the function\n#endif\n", function)
	plain, secret := make([]string, len(params)), make([]string, len(params))
	for i, param := range params {
		plain[i], secret[i] = p.declare(function, i, param)
	}
	fmt.Fprintf(&p.text, "void probe_%s(void) {\n", function)
	allThatMayBe := slices.Clone(plain)
	for i, param := range params {
		name := function + "." + param.name
		if !p.public.MatchString(name) {
			allThatMayBe[i] = secret[i]
		}
		if secret[i] != plain[i] {
			args := slices.Replace(slices.Clone(plain), i, i+1, secret[i])
			p.call(function, args, p.public.MatchString(name) || p.carried.MatchString(name))
		}
	}
	p.call(function, allThatMayBe, false)
	p.text.WriteString("}\n")
}

// declare gives a plain and a secret argument for a parameter. They are
// globals, so that the order of calls does not count.
func (p *packProbe) declare(function string, i int, param declaredParam) (plain, secret string) {
	if regexp.MustCompile(`\(\*|_cb\b|va_list`).MatchString(param.cType) {
		return "0", "0"
	}
	name := fmt.Sprintf("%s_%d_%s", function, i+1, param.name)
	fmt.Fprintf(&p.text, "extern __typeof__(%s) plain_%s;\n", param.cType, name)
	fmt.Fprintf(&p.text, "#pragma requires Probe:secrecy\nextern __typeof__(%s) secret_%s;\n", param.cType, name)
	return "plain_" + name, "secret_" + name
}

func (p *packProbe) call(function string, args []string, refused bool) {
	fmt.Fprintf(&p.text, "%s(%s);", function, strings.Join(args, ", "))
	if refused {
		p.text.WriteString(" /* refused: flow-secrecy */")
	}
	p.text.WriteString("\n")
}
