package results

// This file keeps SARIF within the limits of GitHub's code scanning, which
// rejects a whole upload that is past one of them.

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
)

// The first two are the most that GitHub takes, and the rest the most that it shows.
const (
	maxResults    = 25_000
	maxCompressed = 10_000_000
	maxLocations  = 100
	maxSteps      = 1_000
	maxTags       = 10
)

// uploadLimits bound a document's results, and its bytes after gzip.
type uploadLimits struct{ results, compressed int }

// withinLimit drops the middle of a list that is too long. Its ends say where
// the secret starts, and what to do.
func withinLimit[T any](list []T, limit int) []T {
	if len(list) <= limit {
		return list
	}
	return slices.Concat(list[:limit/2], list[len(list)-(limit-limit/2):])
}

func (r *sarifRule) addTag(tag string) {
	if tags := r.Properties.Tags; len(tags) < maxTags && !slices.Contains(tags, tag) {
		r.Properties.Tags = append(tags, tag)
	}
}

// write leaves out results until the document fits, and gives the warning that then says so.
func (s *sarifWriter) write(w io.Writer, tool string) (warning string, err error) {
	for count := min(len(s.results), s.limits.results); ; count = count * 3 / 4 {
		results, warnings := s.results, s.run.Warnings
		if count < len(results) {
			results = newFirst(results)[:count]
			warning = fmt.Sprintf("the SARIF has only %d of the %d results, since GitHub takes no more; --format json has all", count, len(s.results))
			warnings = append(slices.Clip(warnings), Warning{Message: warning})
		}
		text, err := s.encode(tool, results, warnings)
		if err != nil {
			return "", err
		}
		if count == 0 || fits(text, s.limits.compressed) {
			_, err = w.Write(text)
			return warning, err
		}
	}
}

func newFirst(results []sarifResult) []sarifResult {
	isKnown := func(r sarifResult) bool { return r.BaselineState == stateKnown }
	isNew := func(r sarifResult) bool { return !isKnown(r) }
	return append(slices.DeleteFunc(slices.Clone(results), isKnown), slices.DeleteFunc(slices.Clone(results), isNew)...)
}

func fits(text []byte, limit int) bool {
	if len(text) <= limit {
		return true
	}
	var compressed bytes.Buffer
	writer := gzip.NewWriter(&compressed)
	_, err := writer.Write(text)
	return errors.Join(err, writer.Close()) == nil && compressed.Len() <= limit
}
