package propose

// This file finds the buffer in which a file of credentials is read:
//
//	while (fgets(line, size, file)) ... strcpy(account->password, value);
//	memset(line, 0, size);
//
// Any of its lines may hold the secret, also one that the program cannot parse and complains of.

import (
	"slices"

	"flowcc/rewrite/internal/front/sema"
)

const (
	lineReaders = "fgets fgets_unlocked getline getdelim"
	wipers      = "memset bzero explicit_bzero memset_explicit memset_s freezero OPENSSL_cleanse sodium_memzero"
	// credentialWords name a function that reads secrets, and little else.
	credentialWords = "cred creds credential credentials secrets password passwords"
)

// noteLine notes a buffer that a line is read into, and its wipe further down.
func (s *surveyor) noteLine(callee *sema.Object, args []value) {
	name := plainName(callee.Name)
	if len(args) == 0 || len(args[0]) == 0 {
		return
	}
	buffer := s.places[args[0][0].id]
	if buffer == nil || buffer.role != local {
		return
	}
	buffer.isLine = buffer.isLine || among(lineReaders, name)
	buffer.isWipedLine = buffer.isWipedLine || buffer.isLine && among(wipers, name)
}

// credentialLines gives a guess for each such buffer from which data goes to a sure secret.
func (g *graph) credentialLines(guesses []guess) []guess {
	var lines []guess
	for _, p := range g.places {
		isGuessed := func(known guess) bool { return known.place == p }
		if !p.isWipedLine || p.labelled || !among(credentialWords, wordsOf(p.context)...) || slices.ContainsFunc(guesses, isGuessed) {
			continue
		}
		reached := reach(g.forward, []id{p.id}, anyMove)
		isReached := func(i id) bool {
			_, found := reached[i]
			return found
		}
		i := slices.IndexFunc(guesses, func(secret guess) bool {
			// char *to = account->password; to[i] = line[i];
			isWrittenThrough := func(m move) bool { return m.exact && m.form != copied && isReached(m.to) }
			return secret.doubt == "" && secret.role.outlivesCalls() && (isReached(secret.id) || slices.ContainsFunc(g.forward[secret.id], isWrittenThrough))
		})
		if i >= 0 {
			lines = append(lines, guess{place: p, kind: guesses[i].kind, reason: "holds the lines of a file of credentials, and is wiped"})
		}
	}
	slices.SortFunc(lines, byTarget)
	return lines
}
