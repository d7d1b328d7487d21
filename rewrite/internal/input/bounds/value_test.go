package bounds_test

import "testing"

func TestBytesThatATableDecodesStayUntrusted(t *testing.T) {
	const decode = `static const signed char values[256] = { ['a'] = 1, ['b'] = 9 };
		static void decode(char *out, const unsigned char *in) { for (int i = 0; i < 31; i++) out[i] = values[in[2 * i]] << 4 | values[in[2 * i + 1]]; out[31] = 0; }`
	const decoded = "char text[32]; decode(text, packet()); "
	wantFaults(t, map[string]string{
		decode + inF(decoded+"system(text);"):                      "f: text",
		decode + inF(decoded+"unsized[(unsigned char)*text] = 0;"): "f: no test",
		decode + inF("unsized[values[byte()]] = 0;"):               "",
	})
}

func TestEntriesOfATableKeepTheirValuesInABuffer(t *testing.T) {
	classify := func(table, entry string) string {
		return table + " unsigned char classes[256] = { ['a'] = 1, ['b'] = 2 }; static int counts[4];" +
			inF("unsigned char kinds[32], *in = packet(); for (int i = 0; i < 32; i++) kinds[i] = "+entry+"; counts[kinds[3]]++;")
	}
	wantFaults(t, map[string]string{
		classify("static const", "classes[in[i]]"):                      "",
		classify("static", "classes[in[i]]"):                            "",
		classify("static const", "classes[in[i]] | classes[in[i + 1]]"): "",
	})
	wantRefused(t, classify("static const", "classes[in[i]] << 4 | classes[in[i + 1]]"))
	wantRefused(t, classify("static const", "classes[in[i]] + in[i + 1]"))
}

func TestATableThatInputFillsIsNoTranslation(t *testing.T) {
	wantRefused(t, "static unsigned char in[256];"+inF("recv(0, in, 256, 0); unsized[in[setting()]] = 0;"))
}
