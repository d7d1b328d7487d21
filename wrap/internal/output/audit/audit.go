// Package audit lists what a project's annotations take on trust, and those of
// them that seem to have no effect.
package audit

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Facts is a unit's facts, at their places in the source.
type Facts struct {
	items    []Item
	mentions []mention
	targets  []target
	// proven names the external functions whose bodies the unit checks.
	proven []string
	// effective are the releases that let something pass.
	effective []diag.Spot
	outside   []Item
	hidden    map[diag.Spot][]diag.Sink
}

type mention struct {
	name, subject string
	role          rewrite.Role
	place         diag.Place
	untrusted     bool
}

type target struct {
	name    string
	place   diag.Place
	matched bool
}

// Place resolves the positions of facts.
func Place(facts rewrite.Facts, resolve func(rewrite.Pos) diag.Place) Facts {
	var placed Facts
	externals := map[string]bool{}
	for _, e := range facts.Externals {
		externals[e.Name] = true
	}
	for _, t := range facts.Trust {
		external := t.Kind == rewrite.TrustFunction && externals[t.Subject]
		if !t.Checked {
			placed.items = append(placed.items, Item{
				Kind: kindOf(t.Kind), Place: resolve(t.Pos), Subject: t.Subject, Callee: t.Callee, Names: t.Names, Reason: t.Reason,
				Writes: t.Writes, Reads: t.Reads, To: t.To, IfStored: t.IfStored, external: external,
			})
		} else if external {
			placed.proven = append(placed.proven, t.Subject)
		}
	}
	for _, m := range facts.Mentions {
		placed.mentions = append(placed.mentions, mention{m.Name, m.Subject, m.Role, resolve(m.Pos), m.Untrusted})
	}
	for _, t := range facts.Targets {
		placed.targets = append(placed.targets, target{t.Name, resolve(t.Pos), t.Matched})
	}
	placed.addFlows(facts, resolve)
	placed.addPremises(facts, resolve)
	return placed
}

func (f *Facts) addPremises(facts rewrite.Facts, resolve func(rewrite.Pos) diag.Place) {
	for _, hook := range facts.Hooks {
		f.items = append(f.items, Item{Kind: AllocatorHook, Place: resolve(hook.Pos), Subject: hook.Name, Reason: hook.SetTo})
	}
	for _, own := range facts.Own {
		f.items = append(f.items, Item{Kind: OwnStruct, Place: resolve(own.Pos), Subject: own.Name})
	}
	for _, secret := range facts.NeverWiped {
		f.items = append(f.items, Item{Kind: NeverWiped, Place: resolve(secret.Pos), Subject: secret.Name, Names: secret.Names})
	}
	f.hidden = map[diag.Spot][]diag.Sink{}
	for _, h := range facts.Hidden {
		release := resolve(h.Pos).Spot()
		f.hidden[release] = append(f.hidden[release], diag.PlacedSinks(h.Sinks, resolve)...)
	}
}

func (f *Facts) addFlows(facts rewrite.Facts, resolve func(rewrite.Pos) diag.Place) {
	for _, at := range facts.Effective {
		f.effective = append(f.effective, resolve(at).Spot())
	}
	for _, e := range facts.Entrances {
		f.items = append(f.items, Item{Kind: SecretBegins, Place: resolve(e.Pos), Subject: e.Source, Secret: e.Secret, Names: e.Names, Suggestion: e.Line})
	}
	for _, o := range facts.Unfollowed {
		f.items = append(f.items, Item{Kind: InputUnfollowed, Place: resolve(o.Pos), Subject: o.Name, Names: o.Names})
	}
	for _, o := range facts.Stores {
		f.items = append(f.items, Item{Kind: OutsideStore, Place: resolve(o.Pos), Subject: o.Name, Names: o.Names})
	}
	for _, u := range facts.Undecided {
		f.items = append(f.items, Undecided(u, resolve))
	}
	for _, o := range facts.Outside {
		item := Item{Kind: OutsideTrusted, Place: resolve(o.Pos), Subject: o.Name, Names: o.Names}
		if o.Refused {
			item.Kind = OutsideRefused
		}
		f.outside = append(f.outside, item)
	}
}

// Undecided gives the item for a use of an untrusted number that is neither proved nor refuted.
func Undecided(u rewrite.Undecided, resolve func(rewrite.Pos) diag.Place) Item {
	item := Item{Kind: InputUndecided, Place: resolve(u.Pos), Subject: u.Subject, Reason: u.Reason}
	if u.GaveUp {
		item.Kind = InputGivenUp
	}
	return item
}

// Inventory holds the facts of a project. Those of a header are there once,
// however many units include it.
type Inventory struct {
	items    map[itemKey]Item
	mentions map[mentionKey]mention
	targets  map[targetKey]target
	// proven holds for every unit, since the others have only a declaration. A
	// header's static function has a body in each, which each checks or not.
	proven    map[string]bool
	effective map[diag.Spot]bool
	hidden    map[diag.Spot][]diag.Sink
	// outside has one item of a kind for each function, at its first place.
	outside map[outsideKey]Item
	// Incomplete says that some code was not analysed, so that no release is known to be unused.
	Incomplete bool
}

type outsideKey struct {
	kind Kind
	name string
}

type itemKey struct {
	spot                           diag.Spot
	kind                           Kind
	subject, callee, names, reason string
}

type mentionKey struct {
	spot          diag.Spot
	name, subject string
	role          rewrite.Role
}

type targetKey struct {
	spot diag.Spot
	name string
}

// NewInventory gives an empty inventory.
func NewInventory() *Inventory {
	return &Inventory{
		items: map[itemKey]Item{}, mentions: map[mentionKey]mention{}, targets: map[targetKey]target{}, proven: map[string]bool{},
		effective: map[diag.Spot]bool{}, hidden: map[diag.Spot][]diag.Sink{}, outside: map[outsideKey]Item{},
	}
}

// Add adds one unit's facts.
func (v *Inventory) Add(facts Facts) {
	for _, t := range facts.items {
		v.items[itemKey{t.Place.Spot(), t.Kind, t.Subject, t.Callee, strings.Join(t.Names, " "), t.Reason}] = t
	}
	for _, name := range facts.proven {
		v.proven[name] = true
	}
	for _, spot := range facts.effective {
		v.effective[spot] = true
	}
	maps.Copy(v.hidden, facts.hidden)
	for _, item := range facts.outside {
		key := outsideKey{item.Kind, item.Subject}
		if known, found := v.outside[key]; found {
			item.Names = slices.Compact(slices.Sorted(slices.Values(slices.Concat(known.Names, item.Names))))
			item.Place = slices.MinFunc([]diag.Place{known.Place, item.Place}, diag.ComparePlaces)
		}
		v.outside[key] = item
	}
	for _, m := range facts.mentions {
		v.mentions[mentionKey{m.place.Spot(), m.name, m.subject, m.role}] = m
	}
	for _, t := range facts.targets {
		key := targetKey{t.place.Spot(), t.name}
		t.matched = t.matched || v.targets[key].matched
		v.targets[key] = t
	}
}

// AddOutside adds a source that is taken as outside code, for the reason in a clause.
func (v *Inventory) AddOutside(source diag.Place, reason string) {
	v.outside[outsideKey{OutsideObject, source.File}] = Item{Kind: OutsideObject, Place: source, Subject: source.File, Reason: reason}
}

// Items lists the audit, by kind and then by place.
func (v *Inventory) Items() []Item {
	items := slices.AppendSeq(v.loneLabels(), maps.Values(v.outside))
	for _, item := range v.items {
		item.Unused = item.Kind.IsBelieved() && item.Kind != TrustedFunction && item.Kind != Cleans && !v.Incomplete && !v.effective[item.Place.Spot()]
		if item.Kind == Declassify {
			item.Hides = v.hidden[item.Place.Spot()]
		}
		if !item.external || !v.proven[item.Subject] {
			items = append(items, item)
		}
	}
	for _, t := range v.targets {
		if !t.matched {
			items = append(items, Item{Kind: UnmatchedTarget, Place: t.place, Subject: t.name})
		}
	}
	slices.SortFunc(items, func(a, b Item) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), diag.ComparePlaces(a.Place, b.Place), cmp.Compare(a.Subject, b.Subject),
			cmp.Compare(a.Callee, b.Callee), slices.Compare(a.Names, b.Names), cmp.Compare(a.Reason, b.Reason))
	})
	return items
}

// sortedMentions lists the mentions by label and then by place.
func (v *Inventory) sortedMentions() []mention {
	return slices.SortedFunc(maps.Values(v.mentions), func(a, b mention) int {
		return cmp.Or(cmp.Compare(a.name, b.name), diag.ComparePlaces(a.place, b.place), cmp.Compare(a.role, b.role), cmp.Compare(a.subject, b.subject))
	})
}
