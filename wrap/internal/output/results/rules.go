package results

// This file describes each error code and each kind of audit item, for the
// viewers of SARIF.

import (
	"fmt"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/audit"
)

// description is a rule's title, what the rule means, and what to do about it.
type description struct{ title, meaning, help string }

func (d description) rule(id string, severity diag.Severity) sarifRule {
	return sarifRule{
		ID: id, ShortDescription: message(d.title), FullDescription: message(d.meaning), Help: message(d.help),
		DefaultConfiguration: sarifConfiguration{Level: severity.String()},
	}
}

func checkRules() []sarifRule {
	descriptions := map[rewrite.Code]description{
		rewrite.CodeAnnotation: {
			"Bad annotation",
			"An annotation is malformed, belongs to no declaration, or disagrees with another for the same symbol.",
			"Correct the annotation. Annotate an external symbol once, in a header that all its users include.",
		},
		rewrite.CodeSequence: {
			"Step left out",
			"A value is used before it has passed through the steps of its policy, in their order.",
			"Pass the value through the step that is due.",
		},
		rewrite.CodeSecrecy: {
			"Secret leaks",
			"Secret data reaches a place that lacks its label, or a function that is not trusted with it.",
			"Stop the flow, label the place, trust the function with '#pragma param', or release the data with 'declassify'.",
		},
		rewrite.CodeIntegrity: {
			"Endorsement missing",
			"Data lacks an endorsement that is asked for, or endorsed data would become writable by others.",
			"Pass the data through the function that endorses it, on every path.",
		},
		rewrite.CodeLabel: {
			"Label does not match",
			"An argument lacks the label that is asked for, or a pointer or function pointer does not match its place.",
			"Give both sides the same label, or make the pointer point to const data.",
		},
		rewrite.CodeImplicit: {
			"Secret leaks through control flow",
			"Code that runs or not depending on a secret has an effect that lacks its label.",
			"Label what the code changes, or declassify the condition.",
		},
		rewrite.CodeTiming: {
			"Secret leaks through timing",
			"A secret decides a branch, an index, a division, a size or an early exit.",
			"Use masks and constant-time comparisons, or declassify a result that is public.",
		},
		rewrite.CodeInput: {
			"Untrusted input reaches a sink",
			"Untrusted text becomes a command, a format or SQL, or an untrusted number is an index or a size with no bound.",
			"Test the number against a trusted limit, or keep the text out of the command. Name your own validator with 'cleans'.",
		},
		rewrite.CodeWipe: {
			"Secret not wiped",
			"A secret stays in memory on one path and is wiped on another, or is wiped by a memset that the compiler may drop.",
			"Wipe it on every path, with a function that the compiler keeps, such as explicit_bzero.",
		},
		rewrite.CodeUnchecked: {
			"Labelled data not checked",
			"Labelled data reaches code that flowcc cannot analyse.",
			"Write the code in a plainer form, or move it into a trusted function.",
		},
	}
	var rules []sarifRule
	for _, code := range rewrite.Codes() {
		rule := descriptions[code].rule(code.String(), diag.Error)
		rule.Properties = weaknessOf(code)
		rules = append(rules, rule)
	}
	return rules
}

// weaknessOf gives a code its class in the CWE, and a score that GitHub shows
// as "high" from 7 and as "medium" from 4. The other codes are about the check.
func weaknessOf(code rewrite.Code) sarifProperties {
	weakness, ok := map[rewrite.Code]struct {
		cwe   int
		score string
	}{
		rewrite.CodeSecrecy:   {200, "7.5"},
		rewrite.CodeInput:     {20, "7.5"},
		rewrite.CodeIntegrity: {345, "6.5"},
		rewrite.CodeSequence:  {696, "6.5"},
		rewrite.CodeImplicit:  {203, "5.5"},
		rewrite.CodeTiming:    {208, "5.5"},
		rewrite.CodeWipe:      {226, "4.0"},
	}[code]
	if !ok {
		return sarifProperties{}
	}
	return sarifProperties{Tags: []string{"security", cweTag(weakness.cwe)}, SecuritySeverity: weakness.score}
}

// cweTag is the spelling that GitHub links to the CWE's entry.
func cweTag(cwe int) string { return fmt.Sprintf("external/cwe/cwe-%03d", cwe) }

func auditRules() []sarifRule {
	descriptions := map[audit.Kind]description{
		audit.TrustedFunction: {
			"Trusted function",
			"The body of this function is not checked against its annotations.",
			"Review the body, or have it checked with '#pragma flowcc enable(body)'.",
		},
		audit.Declassify: {
			"Secret released",
			"The values that this line covers lose this secrecy.",
			"Make sure that the result may be public, and give the reason in the pragma.",
		},
		audit.Endorse: {
			"Data endorsed",
			"The values that this line covers gain this endorsement.",
			"Make sure that the data has been validated, and give the reason in the pragma.",
		},
		audit.Ignore: {
			"Errors ignored",
			"Errors with these codes are not raised in the code that this line covers.",
			"Prefer a label, 'declassify' or 'endorse', which say what is believed.",
		},
		audit.IgnoreAll: {
			"Errors ignored everywhere",
			"Errors with these codes are not raised anywhere.",
			"Make sure that the checks which remain are the ones that you want.",
		},
		audit.Disable: {
			"Check switched off",
			"These options raise no error in this function.",
			"Review the function, and give the reason in the pragma.",
		},
		audit.RevealLength: {
			"Length revealed",
			"The length of text with this secrecy is plain.",
			"Make sure that the length may be public, and give the reason in the pragma.",
		},
		audit.RevealEquality: {
			"Equality revealed",
			"Whether data with this secrecy equals something is plain.",
			"Make sure that nobody can ask often enough to learn the secret.",
		},
		audit.SecretBegins: {
			"Secret begins here",
			"Plain data is copied or decoded into an annotated secret. Before that, nothing protects it.",
			"If the source is a secret already, label it with the line in the message.",
		},
		audit.OutsideTrusted: {
			"Outside function trusted with a secret",
			"An annotation or a pack lets this function have a secret, and its body is out of sight.",
			"Make sure that the function keeps the secret.",
		},
		audit.OutsideRefused: {
			"Outside function refused a secret",
			"A secret reaches a function whose body is out of sight, and that is not trusted with it.",
			"See the error of 'flowcc check'.",
		},
		audit.Cleans: {
			"Input taken to be clean",
			"What this function returns or has passed is no longer untrusted.",
			"Make sure that it makes the data safe for every sink that the data reaches.",
		},
		audit.InputUnfollowed: {
			"Untrusted input not followed",
			"Untrusted input goes to a function whose body is out of sight, and what that makes of it is trusted.",
			"If the function hands the data on, say so with a contract such as '#pragma flowcc for(NAME) flow(1 -> return)'.",
		},
		audit.InputUndecided: {
			"Untrusted number undecided",
			"This use of an untrusted number passes by a guess, and is neither proved nor refuted.",
			"Read the code, or test the number against the size of the buffer just before the use.",
		},
		audit.InputGivenUp: {
			"Untrusted number given up on",
			"The search for the tests of this untrusted number reached its limit.",
			"Test the number against the size of the buffer just before the use.",
		},
		audit.OutsideObject: {
			"Source taken as outside code",
			"This source is no part of the program that is checked.",
			"Let the link go through flowcc, which sees the functions and globals that its object refers to.",
		},
		audit.AllocatorHook: {
			"Pointer taken for an allocator",
			"The program sets this pointer to an allocator, so whatever it leads to may have any secret.",
			"Make sure that a function which a user installs there does not log or keep the data.",
		},
		audit.NeverWiped: {
			"Secret never wiped",
			"No path wipes this secret, so it stays in memory, and the option wipe has no path to compare with.",
			"Wipe it where its use ends, as with explicit_bzero. The option then finds the paths that lack that.",
		},
		audit.OwnStruct: {
			"Struct taken to be the program's own",
			"Entries take or return this struct, and it may hold secrets, since callers do not see its members.",
			"Make sure that no caller reads it, as by a private header or as bytes.",
		},
		audit.OutsideStore: {
			"Secret stored in outside memory",
			"A secret is written to memory that code out of sight has handed over, and that it may still read.",
			"If that code only allocates the memory, say so with '#pragma flowcc for(NAME) allocator'. Otherwise make sure that it keeps the secret.",
		},
		audit.LoneLabel: {
			"Label used only once",
			"Only one annotation in the project names this label.",
			"Check its spelling and its letter case.",
		},
		audit.UnmatchedTarget: {
			"Target matches nothing",
			"No file that reads this 'for' line has its target, so the line has no effect.",
			"Correct the name, or remove the line.",
		},
	}
	var rules []sarifRule
	for _, kind := range audit.Kinds() {
		rules = append(rules, descriptions[kind].rule(kind.String(), kind.Severity()))
	}
	return rules
}
