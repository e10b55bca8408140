//go:build cgo && unix

package duck_test

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

// startPostgres starts a server on loopback, and returns its port and a client of its own.
func startPostgres(t *testing.T) (port int, psql func(sql string) string) {
	t.Helper()
	programs := testenv.Postgres(t)
	folder := lab.Must(os.MkdirTemp("", "postgres")) // the server's user cannot reach t.TempDir
	t.Cleanup(func() { os.RemoveAll(folder) })
	var user *syscall.Credential
	if os.Getuid() == 0 { // the server refuses to run as root
		const nobody = 65534
		user = &syscall.Credential{Uid: nobody, Gid: nobody}
		if err := os.Chown(folder, nobody, nobody); err != nil {
			t.Fatal(err)
		}
	}
	run := func(program string, args ...string) string {
		cmd := exec.Command(filepath.Join(programs, program), args...) //nolint:noctx // it also runs after the test's context has ended
		cmd.Dir, cmd.Env, cmd.SysProcAttr = folder, []string{"PGPASSWORD=" + password, "PGCLIENTENCODING=UTF8"}, &syscall.SysProcAttr{Credential: user}
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, out)
		}
		return strings.TrimSpace(string(out))
	}
	if err := os.WriteFile(filepath.Join(folder, "password"), []byte(password), 0o644); err != nil {
		t.Fatal(err)
	}
	run("initdb", "-D", "data", "-U", "ann", "--pwfile", "password", "-A", "scram-sha-256", "-E", "UTF8", "--no-sync")
	listener := lab.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	port = listener.Addr().(*net.TCPAddr).Port
	listener.Close()
	run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", fmt.Sprintf("-F -h 127.0.0.1 -p %d -k ''", port))
	t.Cleanup(func() { run("pg_ctl", "stop", "-D", "data", "-m", "immediate") })
	return port, func(sql string) string {
		return run("psql", "-XAt", "-h", "127.0.0.1", "-p", fmt.Sprint(port), "-U", "ann", "-d", "postgres", "-c", sql)
	}
}

func TestPostgreSQL(t *testing.T) {
	port, psql := startPostgres(t)
	fresh(t)
	psql(`CREATE TABLE edges (source text, target text, amount numeric(9, 2), paid timestamptz);
		INSERT INTO edges VALUES ('a', 'é', 10.25, '2024-01-01 01:00+01'), ('é', 'a', 0.10, NULL)`)
	address := fmt.Sprintf("postgresql://ann:%s@127.0.0.1:%d/postgres", password, port)
	sql := advisedSQL(t, address)
	noSecretIn(t, sql)
	sql = strings.Replace(sql, "<hidden>", password, 1)
	installAsAdvised(t, sql, "postgres_scanner")
	expect(t, sql, "a é 10.25 2024-01-01T00:00:00Z|é a 0.10 NULL")
	noSecretIn(t, rows(query(t, "FROM duckdb_databases()")))
	noSecretIn(t, refused(t, "ATTACH '"+strings.Replace(address, "ann", "bob", 1)+"' AS wrong (TYPE postgres)", "authentication failed"))
	noSecretIn(t, refused(t, fmt.Sprintf("ATTACH 'host=127.0.0.1 port=%d user=bob password=%s' AS wrong (TYPE postgres)", port, password), "authentication failed"))

	create := fmt.Sprintf("CREATE OR REPLACE SECRET bank (TYPE postgres, HOST '127.0.0.1', PORT %d, DATABASE 'postgres', USER 'ann', PASSWORD $x);", port)
	noSecretIn(t, refused(t, create+"ATTACH '' AS bank (TYPE postgres, SECRET bank)", "authentication failed", bound("it's "+password)))
	query(t, create+"ATTACH '' AS bank (TYPE postgres, SECRET bank)", bound(password))
	g := lab.Must(lab.Load(query(t, "FROM bank.edges"), lab.LoadOptions{Weight: "amount"}))
	query(t, "CREATE TABLE bank.copied AS SELECT source, amount, paid FROM g.edges", with("g", g))
	if got := psql("SELECT source, amount, extract(year FROM paid AT TIME ZONE 'UTC') FROM copied ORDER BY amount"); got != "é|0.1|\na|10.25|2024" {
		t.Errorf("PostgreSQL has %q", got)
	}
}
