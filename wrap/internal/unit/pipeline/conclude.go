package pipeline

// This file decides who is at fault when a unit does not pass.

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/rs/zerolog"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/process"
)

// BugAdvice follows the report of an internal error.
const BugAdvice = "This is a bug in flowcc. Please report it to flowcc's maintainers, with this message, " +
	"the output of 'flowcc version', and the output of the same command with -E added. " +
	"To go on without the check, compile this file with FLOWCC_MODE=off."

// guard runs work, and turns a panic into an error.
func guard(log zerolog.Logger, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Error().Msgf("panic: %v\n%s", cause, debug.Stack())
			err = fmt.Errorf("internal error: %v. %s", cause, BugAdvice)
		}
	}()
	return work()
}

// Compute runs work of the rewriter, which may panic and cannot be stopped.
func Compute[T any](ctx context.Context, log zerolog.Logger, work func() (T, error)) (T, error) {
	return process.Await(ctx, func() (value T, err error) {
		err = guard(log, func() error {
			value, err = work()
			return err
		})
		return value, err
	})
}

// conclude settles the outcome. Findings in invalid C, and complaints that the
// user's own compile would give too, must yield to the compiler's own words.
func (u *unit) conclude(err error) Result {
	if u.ctx.Err() != nil {
		err = context.Cause(u.ctx)
	}
	_, complained := errors.AsType[*complaint](err)
	if complained || err == nil && u.awaitsVerdict() {
		invalid, validateErr := u.validate()
		if invalid {
			u.result.Outcome, u.result.Err = Invalid, err
			return u.result
		}
		if err == nil {
			err = validateErr
		}
	}
	if err != nil {
		u.result.Outcome, u.result.Err, u.result.Findings = Failed, err, nil
	} else if u.result.Outcome == Checked {
		u.Log.Info().Int("findings", len(u.result.Findings)).Msg("checked")
	}
	return u.result
}

// awaitsVerdict says whether the result stands only once the compiler has taken the source.
func (u *unit) awaitsVerdict() bool {
	return !u.valid && (u.Validate || slices.ContainsFunc(u.result.Findings, u.needsValidC))
}

// needsValidC says whether a finding must be held back if the source is invalid.
// Invalid C may be the very cause of these two codes.
func (u *unit) needsValidC(f rewrite.Finding) bool {
	return !u.AlwaysCompiled || f.Code == rewrite.CodeUnchecked || f.Code == rewrite.CodeAnnotation
}

// complaint is a failed pass that invalid C would explain.
type complaint struct{ text string }

func (c *complaint) Error() string { return c.text }
