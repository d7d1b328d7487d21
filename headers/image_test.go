package headers

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestImagePathsFollowAnyPadding(t *testing.T) {
	dir := t.TempDir()
	const saved = "gpchC014" + "\x00\x00\x00\x10\xebwxy" + "all.h\x00\xcf\xff" + "\xcf\xff\xff\xff\xff\xff\xff\xff" + "key.h\x00\x00\x00" +
		"removed/" + "old.h\x00secrecy\x00integrity_of\x00"
	for name, text := range map[string]string{"app.gch": saved, "all.h": `#include "key.h"`, "key.h": "", "old.h": ""} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	scanner, image := NewScanner(dir), Image{Path: "app.gch", Header: "app"}
	if !scanner.ReadImage(&image) || !slices.Equal(image.Files, []string{"all.h", "key.h"}) ||
		!slices.Equal(image.Marks, []string{"secrecy"}) || scanner.Origin(image) != "all.h" {
		t.Errorf("got %+v, made from %q", image, scanner.Origin(image))
	}
}
