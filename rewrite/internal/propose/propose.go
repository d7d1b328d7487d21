package propose

// This file weighs what is known of each place, and words the lines of a policy.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"flowcc/rewrite/internal/report"
)

// Proposal is a first policy.
type Proposal struct {
	// Packs are those whose libraries the project uses.
	Packs   []string
	Secrets []Secret
	// Allocators are the lines for those that flowcc would not find by itself. They have no Label.
	Allocators []Secret
}

// Secret is one line that labels something.
type Secret struct {
	// Directive follows "#pragma flowcc".
	Directive string
	Label     string
	Reason    string
	// Doubtful says that the user should decide.
	Doubtful bool
	// Unit numbers the unit that Pos is from. Pos has no file if the line is
	// about a library's function.
	Unit int
	Pos  report.Pos
}

// guess is a place that may be secret.
type guess struct {
	*place
	kind          kind
	reason, doubt string
}

// Propose gives the policy for a project's units.
func Propose(units []*Unit) Proposal {
	var proposal Proposal
	for _, u := range units {
		proposal.Packs = append(proposal.Packs, u.packs...)
	}
	for _, u := range units {
		proposal.Packs = slices.DeleteFunc(proposal.Packs, func(pack string) bool { return slices.Contains(u.implements, pack) })
	}
	slices.Sort(proposal.Packs)
	proposal.Packs = slices.Compact(proposal.Packs)

	g := newGraph(units)
	split := g.follow(splitOff, g.forward)
	guesses := g.withoutInferred(append(g.prompts(), g.guesses(split)...))
	guesses = append(guesses, g.credentialLines(guesses)...)
	g.doubtKeptWords(guesses, split)
	g.doubtSharedTargets(guesses)
	doubtCiphers(guesses)
	slices.SortStableFunc(guesses, bySureness)
	proposal.Allocators = g.allocators()
	labels := g.labels(guesses)
	// A header's static variable is a place in each unit, but needs one line.
	written := map[[2]string]bool{}
	for _, guess := range guesses {
		if line := [2]string{guess.target, guess.part}; !written[line] {
			written[line] = true
			proposal.Secrets = append(proposal.Secrets, guess.secret(labels[guess.kind]))
		}
	}
	return proposal
}

func (g guess) secret(label string) Secret {
	annotation := "requires"
	if g.role == result {
		annotation = "return"
	} else if g.part != "" {
		annotation += " {" + g.part + "}"
	}
	reason := g.reason
	if g.doubt != "" {
		reason += ", but " + g.doubt
	}
	return Secret{
		Directive: fmt.Sprintf("for(%s) %s %s:secrecy", g.target, annotation, label),
		Label:     label, Reason: reason, Doubtful: g.doubt != "", Unit: g.unit, Pos: g.pos,
	}
}

// prompts labels the results of getpass and its kin, wherever they go.
func (g *graph) prompts() []guess {
	var guesses []guess
	mixed := g.dropAnswers(g.follow(typedIn, g.forward))
	for _, c := range g.clues {
		switch p := (&place{id: c.at, target: c.function}); {
		case c.at.role != result || c.at.name != c.function:
		case c.kind == typedIn:
			prompt := guess{place: p, kind: password, reason: "gives what the user types"}
			if mixed[c.at] {
				prompt.doubt = alsoPlainAnswers
			}
			guesses = append(guesses, prompt)
		case c.kind == privateNumber:
			guesses = append(guesses, guess{place: p, kind: key, reason: "gives a private number of a key"})
		}
	}
	return guesses
}

// guesses lists the likely secrets, the surer ones first. split has the places that hold a word of some text.
func (g *graph) guesses(split map[id]clue) []guess {
	keys, typed := g.follow(usedAsSecret, g.backward), g.follow(typedIn, g.forward)
	paths, directories := g.follow(usedAsPath, g.backward), g.follow(workingDirectory, g.forward)
	numbers := g.follow(privateNumber, g.backward)
	mixedPrompts := g.dropAnswers(typed)
	var guesses []guess
	for _, p := range g.places {
		if p.shape == other || p.labelled || !p.used || isPublic(p) {
			continue
		}
		guess := guessAt(p, keys[p.id], typed[p.id])
		if c, isKey := numbers[p.id]; isKey && p.shape == bigNumber && !c.inHelper {
			guess.kind, guess.reason, guess.doubt = key, c.function+" has it as a private number", ""
		}
		if guess.kind == 0 || g.pointsIntoArray(p) || g.isCursor(p) {
			continue
		}
		if c, isPath := paths[p.id]; isPath {
			guess.doubt = cmp.Or(guess.doubt, "it goes to "+c.function+" as a path")
		} else if c, isDirectory := directories[p.id]; isDirectory {
			guess.doubt = cmp.Or(guess.doubt, "it comes from "+c.function)
		} else if _, isWord := split[p.id]; isWord && guess.kind == token {
			guess.doubt = cmp.Or(guess.doubt, "it holds a word that is split off some text")
		}
		if mixedPrompts[p.id] {
			guess.doubt = cmp.Or(guess.doubt, alsoPlainAnswers)
		}
		// Locals are many, and only a sure one is worth a line.
		if g.isInferred(p) && guess.doubt != "" {
			continue
		}
		if p.role == parameter && !g.isEntry(p) {
			guess.doubt = "the caller's variable is the better place"
		}
		guesses = append(guesses, guess)
	}
	slices.SortFunc(guesses, func(a, b guess) int { return cmp.Or(bySureness(a, b), cmp.Compare(a.role, b.role), byTarget(a, b)) })
	return guesses
}

func byTarget(a, b guess) int {
	return cmp.Or(cmp.Compare(a.target, b.target), cmp.Compare(a.part, b.part), cmp.Compare(a.unit, b.unit))
}

func bySureness(a, b guess) int { return cmp.Compare(min(len(a.doubt), 1), min(len(b.doubt), 1)) }

// isCursor says that a pointer only marks a position in a buffer that holds other things too, all of which would get its label.
func (g *graph) isCursor(p *place) bool {
	if p.isArray || p.steps {
		return p.steps && !isNamedLikeSecret(p)
	}
	for from := range reach(g.backward, []id{p.id}, aliases) {
		holder := g.places[from]
		if p.role == local && holder != nil && holder.role == member && holder.steps {
			return true
		}
	}
	isInto := func(m move) bool { return m.exact && m.form == pointerInto }
	return !isNamedLikeSecret(p) && slices.ContainsFunc(g.backward[p.id], isInto)
}

// pointsIntoArray says that a local is set to part of an array, all of which would get its label.
func (g *graph) pointsIntoArray(p *place) bool {
	return p.role == local && !p.isArray && slices.ContainsFunc(g.backward[p.id], func(m move) bool {
		return m.exact && m.form != copied && g.places[m.to] != nil && g.places[m.to].isArray
	})
}

// isInferred says whether a place is inside the project's own functions, where
// it takes the label of what is stored in it.
func (g *graph) isInferred(p *place) bool {
	return p.role == local || p.role == parameter && !g.isEntry(p)
}

// guessAt prefers what the code does with a place to what it calls it.
func guessAt(p *place, asKey, typed clue) guess {
	g := guess{place: p}
	g.kind, g.doubt = judgeName(p, p.spelling)
	g.reason = "named like a " + g.kind.String()
	if k, doubt := judgeHolder(p); k != 0 && (g.kind == 0 || g.doubt != "" && doubt == "") {
		g.kind, g.doubt, g.reason = k, doubt, "its struct is named like a "+k.String()
	} else if p.onlyBuffer && among("pub public pubkey", wordsOf(p.context)...) {
		g.kind = 0
	}
	if isPrivateNumber(p) {
		g.kind, g.doubt, g.reason = key, "", "named like a private number of a key"
	}
	isNamed := g.kind != 0
	if p.shape.isBuffer() && (asKey.function != "" || typed.function != "") {
		g.kind, g.reason, g.doubt = password, "comes from "+typed.function, ""
		if typed.function == "" {
			g.kind, g.reason = asKey.secret, fmt.Sprintf("goes to %s as the %s", asKey.function, asKey.secret)
		}
		if !isNamed && (namesNoSecret(p.spelling) || p.role == member && among(containerWords, wordsOf(p.context)...)) {
			g.doubt = "its name says that it holds other things"
		} else if !isNamed && asKey.inHelper && p.role == local {
			g.doubt = "its function may make other things for other callers"
		}
	}
	switch {
	case p.shape == opaque:
		g.doubt = "it is no buffer of text or bytes"
	case p.prose:
		g.doubt = "it starts as a literal that looks like no secret"
	case among(testWords, wordsOf(p.context)...):
		g.doubt = "it belongs to a test"
	case g.kind == key && p.role == member && among(randomWords, wordsOf(p.context)...):
		g.doubt = "every random number would be secret too"
	case p.inUnion:
		g.doubt = "the rest of its union would be secret too"
	}
	return g
}

func sureOnes(guesses []guess, wanted func(guess) bool) []id {
	var ids []id
	for _, g := range guesses {
		if g.doubt == "" && wanted(g) {
			ids = append(ids, g.id)
		}
	}
	return ids
}

// withoutInferred leaves out the locals and parameters that get a label by
// inference, since they are copies of what has one.
func (g *graph) withoutInferred(guesses []guess) []guess {
	starts := sureOnes(guesses, func(guess guess) bool { return !g.isInferred(guess.place) })
	for _, p := range g.places {
		if p.labelled {
			starts = append(starts, p.id)
		}
	}
	fed := reach(g.forward, starts, copies)
	guesses = slices.DeleteFunc(guesses, func(guess guess) bool {
		_, isFed := fed[guess.id]
		return isFed && g.isInferred(guess.place)
	})
	// A parameter needs no line if what it is given has one, or what it is stored in.
	sure := sureOnes(guesses, func(guess) bool { return true })
	near := reach(g.forward, sure, copies)
	maps.Copy(near, reach(g.backward, sure, copies))
	return slices.DeleteFunc(guesses, func(guess guess) bool {
		_, isNear := near[guess.id]
		return isNear && guess.doubt != "" && g.isInferred(guess.place)
	})
}

// doubtKeptWords sees to a local that points into a longer text and is copied to a
// labelled member or global. Its label would cover the whole text, for little gain.
func (g *graph) doubtKeptWords(guesses []guess, split map[id]clue) {
	kept := reach(g.backward, sureOnes(guesses, func(guess guess) bool { return guess.role.outlivesCalls() }), copies)
	for i, guess := range guesses {
		_, isWord := split[guess.id]
		if _, isKept := kept[guess.id]; isWord && isKept && guess.role == local && !guess.isArray {
			guesses[i].doubt = "the text that it is split off would be secret too"
		}
	}
}

// doubtSharedTargets sees to names that stand for two things, as two files'
// static variables may. A for(...) line would label both.
func (g *graph) doubtSharedTargets(guesses []guess) {
	unfit := map[string]bool{}
	for _, p := range g.places {
		unfit[p.target] = unfit[p.target] || p.part == "" && (!p.shape.isBuffer() && p.shape != bigNumber || p.prose)
	}
	for function := range g.named {
		unfit[function.name] = true
	}
	for i, guess := range guesses {
		if unfit[guess.target] && guess.part == "" && guess.role != result {
			guesses[i].doubt = cmp.Or(guess.doubt, "another file has something else by this name")
		}
	}
}

// labels gives each kind its label. Kinds share one if data may go from one to
// the other, as from a password to a key, since that would be refused otherwise.
func (g *graph) labels(guesses []guess) map[kind]string {
	labels := map[kind]string{}
	for _, guess := range guesses {
		labels[guess.kind] = guess.kind.label()
	}
	for _, from := range slices.Sorted(maps.Keys(labels)) {
		reached := reach(g.forward, sureOnes(guesses, func(guess guess) bool { return guess.kind == from }), anyMove)
		for _, guess := range guesses {
			if _, isReached := reached[guess.id]; isReached && guess.doubt == "" && guess.kind != from {
				labels[from], labels[guess.kind] = secret.label(), secret.label()
			}
		}
	}
	return labels
}
