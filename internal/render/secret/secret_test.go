package secret

import (
	"strings"
	"testing"
)

func TestHide(t *testing.T) {
	// What is between « and » is secret.
	for _, marked := range []string{
		`ATTACH 'postgresql://ann:«p@ss:1»@db.test:5432/bank' AS db`,
		`ATTACH 'host=db password=«s3&cr;et» dbname=bank'`,
		`ATTACH 'host=db password=''«two words»'' dbname=bank'`,
		`ATTACH 'host = db password = «spaced»'`,
		`Unable to connect at "host=db password='«two words»'"`,
		`CREATE SECRET lake (TYPE s3, KEY_ID '«id»', secret '«it''s»', SESSION_TOKEN '«t»', REGION 'eu')`,
		`SET s3_secret_access_key = '«abc»'; SET threads = '2'`,
		`FROM 'https://h.test/a.csv?v=1&X-Amz-Signature=«f00»&sig=«b%2F»'`,
		`EXTRA_HTTP_HEADERS MAP {'Authorization': '«Bearer abc»'}`,
		`%env PGPASSWORD=«abc»`,
		`FROM 'http://h.test:8080/a@b.csv' WHERE token = 'ETH'`,
		`password := read(); password = other; if password=="" {}`,
		`duck.Query("ATTACH 'host=db password=" + word + "'")`,
	} {
		text, want := strings.NewReplacer("«", "", "»", "").Replace(marked), ""
		var secrets []string
		for rest := marked; rest != ""; {
			before, after, found := strings.Cut(rest, "«")
			var hidden string
			hidden, rest, _ = strings.Cut(after, "»")
			if want += before; found {
				want, secrets = want+Hidden, append(secrets, hidden)
			}
		}
		got, found := Take(text)
		if got != want || strings.Join(found, "|") != strings.Join(secrets, "|") || Hide(got) != got {
			t.Errorf("%s\ngave %s and %q", marked, got, found)
		}
	}
}
