package wrap

// This file is a user's own -E. Its output may be compiled later, as distcc does
// on another machine, or hashed, as ccache does. So it must hold all that the
// check depends on.

import (
	"bytes"
	"errors"
	"os"
	"slices"

	"flowcc/wrap/internal/system/process"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/unit/pipeline"
)

func (c *call) preprocess() (Ending, error) {
	if c.settings.Mode != ModeOff {
		var err error
		c.policies, err = c.policies.WithProjectFile(pipeline.ProjectFileOf(c.request(c.command.Sources[0])))
		if err != nil {
			return Ending{}, err
		}
	}
	unchanged := c.command.With()
	isPreprocessed := func(source args.Source) bool { return source.Language == args.Preprocessed }
	switch {
	case c.settings.Mode == ModeOff:
		return c.become(unchanged, "FLOWCC_MODE is off"), nil
	case slices.ContainsFunc(c.command.Sources, isPreprocessed):
		return c.become(unchanged, "the input is already preprocessed"), nil
	// Output without markers is often no C at all, but a linker script or a list
	// of macros, and a policy's pragmas would break it.
	case (c.policies.IsEmpty() || c.command.DropsMarkers()) && !c.annotated():
		return c.become(unchanged, "-E reaches no annotation"), nil
	}
	argv := c.command.With(c.policies.Options("")...)
	if len(c.policies.Packs) == 0 {
		return c.become(argv, "-E keeps the annotations"), nil
	}
	// An -include for the packs would name a temp file in the output and in the
	// dependencies, so their lines are put into the output afterwards.
	var text bytes.Buffer
	status, err := c.runChild(argv, &text)
	if err != nil {
		return Ending{}, err
	}
	if text.Len() > 0 {
		_, err = c.stdout.Write(c.withPacks(text.Bytes()))
	}
	if status == 0 && err == nil {
		err = c.addPacksToFile(c.command.Output())
	}
	return Ending{Status: status}, err
}

func (c *call) addPacksToFile(path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == "-" || isDescriptor(path) {
		return nil //nolint:nilerr // the output went to standard output or to a device
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := os.WriteFile(path, c.withPacks(text), 0o666); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

func isDescriptor(path string) bool {
	_, inherited := process.Descriptor(path)
	return inherited || path == "/dev/stdout"
}

// withPacks puts the packs' lines into the compiler's own preamble. There they
// shift no line of the user's, and follow the markers that gcc wants first.
func (c *call) withPacks(text []byte) []byte {
	at := 0
	if marker := bytes.Index(text, []byte(`"<built-in>"`)); marker >= 0 && !c.command.DropsMarkers() {
		at = marker + bytes.IndexByte(text[marker:], '\n') + 1
	}
	return slices.Concat(text[:at], c.policies.PackLines(), text[at:])
}
