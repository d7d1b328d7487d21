package propose

// This file judges a name by its words.

import (
	"slices"
	"strings"
	"unicode"
)

// kind is a sort of secret. The zero kind is none.
type kind uint8

const (
	password kind = iota + 1
	key
	token
	// secret is a name that says no more than that.
	secret
)

func (k kind) label() string {
	return [...]string{password: "Password", key: "Key", token: "Token", secret: "Secret"}[k]
}

func (k kind) String() string { return strings.ToLower(k.label()) }

// wordsOf splits at underscores, digits and capitals: "tlsPSK_hex2" is tls, psk, hex.
func wordsOf(name string) []string {
	var spaced strings.Builder
	runes := []rune(name)
	for i, r := range runes {
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(runes[i-1]) || i+1 < len(runes) && unicode.IsLower(runes[i+1])) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

// among says whether any of the words is in a list that is separated by spaces.
func among(list string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(" "+list+" ", " "+word+" ") })
}

// The words that tell what a name stands for.
const (
	// formWords may follow a noun and leave it the same thing, as in "password_buf".
	formWords = "buf buffer bytes data str string text hex b base raw bin value val ptr p copy tmp old new plain material in out t s st"
	// aboutWords make it something about the secret, or its public half.
	aboutWords = "pub public pk pubkey has have is use need want no ask show hide path file filename dir prompt usage help " +
		"opt option msg err error len size max min fmt label name id salt nonce iv"
	// processedWords make it something that is usually safe to store.
	processedWords = "encrypted hashed crypted wrapped sealed masked dummy fake"
	secretKeyWords = "private priv secret sec master session shared preshared signing sign enc encryption encrypt dec decryption " +
		"crypt cipher aes chacha hmac mac auth api access symmetric derived"
	accessTokenWords = "auth access refresh api bearer session oauth secret security"
	accountWords     = "user auth proxy db admin login key cert"
	parserWords      = "lex lexer parse parser scan scanner tokenizer token tok json expr"
	testWords        = "test tests selftest testcase"
	randomWords      = "rng prng csprng drbg rand random"
	macWords         = "hmac cmac gmac mac hkdf"
	// publicWords mark a key that anyone may have.
	publicWords = "pub public pk pubkey publickey verification pinned ca"
	// bigNumberWords are in the tags of the structs that libraries have for numbers of any size.
	bigNumberWords = "bignum mpi mpz mp"
	// containerWords name a struct that any data may be kept in.
	containerWords = "buf buffer string str list node"
	// bufferWords say nothing of what is in the buffer.
	bufferWords = "buf buffer data ptr p tmp temp value val str line in out input output msg message packet payload arg optarg"
)

// judgeHolder goes by the name of a struct that only wraps some bytes, as
// "struct private_key { uint8_t d[32]; }" does.
func judgeHolder(p *place) (k kind, doubt string) {
	if !p.onlyBuffer || p.shape != bytesArray && p.shape != bytesPointer || among(aboutWords, wordsOf(p.spelling)...) {
		return 0, ""
	}
	return judgeName(p, strings.TrimPrefix(p.context, "struct "))
}

// isPrivateNumber goes by the letters that the standards use, as in "struct rsa_key { BIGNUM *n, *e, *d; }".
func isPrivateNumber(p *place) bool {
	context, name := wordsOf(p.context), wordsOf(p.spelling)
	switch {
	case p.shape != bigNumber || p.role != member || among(publicWords, slices.Concat(context, name)...):
		return false
	case among("rsa", context...):
		return among("d p q dp dq dmp dmq iqmp qinv qp", name...)
	case among("dsa dss dh", context...):
		return among("x priv private", name...)
	}
	return among("ec ecc ecdsa ecdh", context...) && among("d priv private", name...)
}

// isPublic says that a place is named as the public half of a key, whatever it is copied to.
func isPublic(p *place) bool {
	words := wordsOf(p.spelling)
	return among(publicWords, words...) && !among("priv private secret sk password passwd passphrase pass pwd", words...)
}

// judgeName says what a name for p suggests, and why that is in doubt, if it is.
// The last noun decides: "password_file" is a file, and "file_password" a password.
func judgeName(p *place, name string) (k kind, doubt string) {
	words := wordsOf(name)
	for len(words) > 1 && among(formWords, words[len(words)-1]) {
		words = words[:len(words)-1]
	}
	if len(words) == 0 {
		return 0, ""
	}
	before, noun := splitNoun(words)
	if among(aboutWords, before...) && (noun == "key" || !among("file opt option", before...)) {
		return 0, ""
	}
	// An "enc_key" in an array of its own is for encrypting. Any other is as likely to be encrypted.
	isProcessed := among(processedWords, before...) || among("enc", before...) && (noun != "key" || p.shape != bytesArray)
	k, doubt = judgeNoun(p, before, noun)
	if doubt == "" && isProcessed {
		doubt = "it may be in a form that is safe to show"
	}
	return k, doubt
}

func isNamedLikeSecret(p *place) bool {
	k, _ := judgeName(p, p.spelling)
	return k != 0
}

// splitNoun also parts words that are run together, as in "privkey" and "authpassword".
func splitNoun(words []string) (before []string, noun string) {
	before, noun = words[:len(words)-1], words[len(words)-1]
	for _, ending := range []string{"password", "passwd", "passphrase", "secret", "token", "key", "pass", "pwd"} {
		start, ok := strings.CutSuffix(noun, ending)
		isWord := len(ending) > len("pass") || among(secretKeyWords+" "+aboutWords+" "+accountWords, start) || strings.HasSuffix(start, "user")
		if ok && start != "" && isWord {
			return append(slices.Clip(before), start), ending
		}
	}
	return before, noun
}

func judgeNoun(p *place, before []string, noun string) (k kind, doubt string) {
	const ambiguous = "the name has other meanings"
	unless := func(sure bool) string {
		if sure {
			return ""
		}
		return ambiguous
	}
	switch noun {
	case "password", "passphrase", "passwd", "authtok", "oldauthtok", "pwdp":
		return password, ""
	case "bearer":
		// Telephony has bearers too.
		return token, unless(among(accessTokenWords+" xoauth", before...))
	case "pass":
		return password, unless(p.shape == text)
	case "pwd", "pw":
		// A working directory is seldom kept for long, and then its uses give it away.
		isKept := noun == "pwd" && p.shape == text && p.role.outlivesCalls()
		return password, unless(isKept || p.besideUser || among(accountWords, before...))
	case "pin", "otp", "credentials", "credential":
		return password, ambiguous
	case "secret":
		return secret, ""
	case "psk":
		return key, ""
	case "sk", "skey":
		return key, unless(p.shape == bytesArray || p.shape == bytesPointer)
	case "private", "priv":
		// A pointer by this name is mostly a module's own state.
		if p.shape == bytesArray {
			return key, unless(len(before) == 0 && !among("data", wordsOf(p.spelling)...))
		}
	case "seed":
		return key, unless(among(secretKeyWords, before...))
	case "key":
		// Tables and parsers have keys of every type, but seldom in an array.
		if len(before) == 0 && !p.isArray && p.shape != bytesPointer {
			return 0, ""
		}
		return key, unless(among(secretKeyWords, before...) || p.shape == bytesArray && !among("peer host server remote hash", before...))
	case "token":
		isParsed := p.role == local || among(parserWords, wordsOf(p.context)...)
		return token, unless(among(accessTokenWords, before...) || len(before) == 0 && !isParsed)
	}
	return 0, ""
}

// namesNoSecret says that a name is of something about a secret, or of a buffer for anything.
func namesNoSecret(name string) bool {
	words := wordsOf(name)
	return among(aboutWords, words...) || !slices.ContainsFunc(words, func(word string) bool { return !among(bufferWords, word) })
}

func namesUser(name string) bool { return among("user username login", wordsOf(name)...) }

// isProse says whether a literal is a prompt, a path or a keyword, and so no secret.
func isProse(literal string) bool {
	return strings.HasSuffix(literal, `"`) &&
		(strings.ContainsAny(literal, " :/%") || among("password passwd passphrase pass secret key token", strings.ToLower(strings.Trim(literal, `"-=`))))
}

// kindOfParameter says what a pack's function takes at a parameter of this name.
func kindOfParameter(function, name string) kind {
	words := wordsOf(name)
	switch {
	// The key of an OSSL_PARAM is its name.
	case len(words) == 0 || among("public pubkey param", wordsOf(function)...) || among("peer pub public", words...):
		return 0
	case among("passwd password pass pwd kstr passphrase", words[len(words)-1]):
		return password
	case among("k key sk subkey psk ikm prk okm secret priv", words[len(words)-1]),
		name == "seed" && strings.HasSuffix(function, "keypair"):
		return key
	}
	return 0
}
