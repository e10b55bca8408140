//go:build cgo

package duck_test

import (
	"context"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/duck"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

const password = "0pen-se5ame"

var installAdvice = regexp.MustCompile(`--target ext (duckdb-extension-[\w-]+==[\d.]+)\n.*\n\s*INSTALL 'ext(/.*)'`)

// installAsAdvised runs a query that lacks an extension, and follows the advice for a machine without a network.
func installAsAdvised(t *testing.T, sql, extension string) {
	t.Helper()
	message := refused(t, sql, "INSTALL "+extension+"\n")
	advice := installAdvice.FindStringSubmatch(message)
	pinned := lab.Must(os.ReadFile(filepath.Join(testenv.Root(t), "requirements", "duckdb-extensions.txt")))
	if advice == nil || !strings.Contains(string(pinned), advice[1]) {
		t.Fatalf("no pinned package is advised in: %s", message)
	}
	packages := testenv.Python(t, nil, "-c", "import sysconfig; print(sysconfig.get_path('purelib'), end='')")
	query(t, "INSTALL '"+string(packages)+advice[2]+"'")
}

// advisedSQL returns the query to which lab.Load points, or "" if it loads the source.
func advisedSQL(t *testing.T, source string) string {
	t.Helper()
	_, err := lab.Load(source)
	if err == nil {
		return ""
	}
	_, call, _ := strings.Cut(err.Error(), "duck.Query(")
	quoted, bad := strconv.QuotedPrefix(call)
	if bad != nil {
		t.Fatalf("no query is in: %v", err)
	}
	return lab.Must(strconv.Unquote(quoted))
}

func noSecretIn(t *testing.T, output string) {
	t.Helper()
	if strings.Contains(output, password[:4]) || strings.Contains(output, password[len(password)-4:]) {
		t.Errorf("the secret is in: %s", output)
	}
}

func TestSQLite(t *testing.T) {
	fresh(t)
	path := filepath.Join(t.TempDir(), "bank.db")
	testenv.Python(t, nil, "-c", `import sqlite3, sys
sqlite3.connect(sys.argv[1]).executescript("create table paid(source text, target text, n integer); insert into paid values ('a', '007', 1), ('é', 'a', null)")`, path)
	sql := strings.NewReplacer("FILE", path, "TABLE", "paid").Replace(advisedSQL(t, path))
	installAsAdvised(t, sql, "sqlite_scanner")
	expect(t, sql, "a 007 1|é a NULL")
	expect(t, "SELECT source FROM db.paid JOIN t USING (n)", "a", with("t", numbers(1)))
}

func TestLakeTables(t *testing.T) {
	fresh(t)
	folder := t.TempDir()
	var live map[string][]string
	if err := json.Unmarshal(testenv.Python(t, nil, "../arrowio/testdata/lakes.py", folder), &live); err != nil {
		t.Fatal(err)
	}
	advised := func(name string) string { return advisedSQL(t, filepath.Join(folder, name)) }
	installAsAdvised(t, advised("delta-old"), "delta")
	installAsAdvised(t, advised("iceberg-deleted"), "iceberg")
	installAsAdvised(t, advised("iceberg-deleted"), "avro")
	for name, want := range live {
		sql := advised(name)
		if sql == "" && strings.HasPrefix(name, "delta") {
			sql = "FROM delta_scan('" + filepath.Join(folder, name) + "')"
		}
		if sql != "" {
			expect(t, "SELECT source, target, day "+sql+" ORDER BY ALL", strings.Join(want, "|"))
		}
	}
}

func TestHTTPSAndS3(t *testing.T) {
	fresh(t)
	folder := t.TempDir()
	if err := lab.Save(filepath.Join(folder, "n.parquet"), numbers(1, 2, 3)); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		signed := strings.HasPrefix(r.Header.Get("Authorization"), "AWS4-HMAC-SHA256 Credential=analyst-key/")
		if r.URL.Path == "/open/n.parquet" || r.URL.Path == "/bucket/n.parquet" && signed {
			http.ServeFile(w, r, filepath.Join(folder, "n.parquet"))
		} else {
			http.Error(w, "refused "+r.URL.String(), http.StatusForbidden)
		}
	}))
	defer server.Close()
	certificate := filepath.Join(folder, "server.pem")
	if err := os.WriteFile(certificate, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw}), 0o600); err != nil {
		t.Fatal(err)
	}
	sql := advisedSQL(t, server.URL+"/open/n.parquet")
	installAsAdvised(t, sql, "httpfs")
	query(t, "LOAD httpfs; SET http_retries = 0; SET ca_cert_file = '"+certificate+"'")
	expect(t, sql, "1|2|3")

	link := server.URL + "/closed/n.parquet?X-Amz-Signature=" + password
	noSecretIn(t, advisedSQL(t, link))
	noSecretIn(t, refused(t, "FROM read_parquet($x)", "/closed/n.parquet", bound(link)))

	create := "CREATE OR REPLACE SECRET lake (TYPE s3, KEY_ID '%s', SECRET $x, REGION 'test', URL_STYLE 'path', ENDPOINT '" + server.Listener.Addr().String() + "')"
	query(t, fmt.Sprintf(create, "another-key"), bound(password))
	noSecretIn(t, refused(t, "FROM 's3://bucket/n.parquet'", "403"))
	query(t, fmt.Sprintf(create, "analyst-key"), bound(password))
	expect(t, "SELECT sum(n) FROM 's3://bucket/n.parquet'", "6")
	noSecretIn(t, rows(query(t, "FROM duckdb_secrets()")))
	noSecretIn(t, rows(query(t, "FROM duckdb_settings()")))
}

func TestMistakesShowNoSecret(t *testing.T) {
	fresh(t)
	noSecretIn(t, refused(t, "CREATE SECRET (TYPE s3, SECRET = '"+password+"')", "syntax error"))
	noSecretIn(t, refused(t, "CREATE SECRET (TYPE s3, SECRET '"+password+")", "unterminated"))
	for padding := range 70 { // so that DuckDB's excerpt starts within the secret
		noSecretIn(t, refused(t, "SELECT 'password="+password+"', "+strings.Repeat(" ", padding)+"nothing"+strings.Repeat(", 1", 50), "nothing"))
	}
	noSecretIn(t, query(t, "SELECT len('pg://ann:"+password+"@db')").String())
}

func TestAPlainPasswordSpoilsNoNameAndNoAdvice(t *testing.T) {
	fresh(t)
	if names := query(t, "SELECT 'password=scanner' AS scanner").Names(); names[0] != "scanner" {
		t.Errorf("the names are %q", names)
	}
	refused(t, "LOAD sqlite_scanner", "INSTALL sqlite_scanner\n")
	refused(t, "LOAD sqlite_scanner", "duckdb-extension-sqlite-scanner==")
}

func TestInterruptWhileAServerIsSilent(t *testing.T) {
	fresh(t)
	listener := lab.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	defer listener.Close()
	sql := "FROM 'http://" + listener.Addr().String() + "/n.parquet'"
	installAsAdvised(t, sql, "httpfs")
	query(t, "LOAD httpfs; SET http_retries = 0")
	ctx, cancel := context.WithCancel(t.Context())
	accepted := make(chan net.Conn, 1)
	go func() {
		connection, _ := listener.Accept()
		accepted <- connection
		cancel()
	}()
	refused(t, sql, context.Canceled.Error(), duck.Options{Context: ctx})
	defer (<-accepted).Close()
	duck.Close()
	expect(t, "SELECT 1", "1")
}
