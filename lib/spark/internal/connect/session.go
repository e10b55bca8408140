package connect

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/google/uuid"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/metadata"
	"google.golang.org/protobuf/encoding/protowire"
)

const service = "/spark.connect.SparkConnectService/"

// Session is one session on a server. It is safe for concurrent use.
type Session struct {
	Endpoint
	conn *grpc.ClientConn
	id   string
}

// Dial prepares a session, which starts with its first call. caFile, if not
// empty, turns TLS on and has the only certificates to trust.
func Dial(e Endpoint, caFile string) (*Session, error) {
	transport := insecure.NewCredentials()
	if e.tls = e.tls || caFile != ""; e.tls {
		config := &tls.Config{MinVersion: tls.VersionTLS12}
		if caFile != "" {
			pem, err := os.ReadFile(caFile)
			if err != nil {
				return nil, fmt.Errorf("CAFile: %w", err)
			}
			if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(pem) {
				return nil, fmt.Errorf("CAFile: %s has no certificate in PEM form", caFile)
			}
		}
		transport = credentials.NewTLS(config)
	}
	conn, err := grpc.NewClient("passthrough:///"+e.hostPort,
		grpc.WithTransportCredentials(transport),
		// A gRPC server hangs up on a client that pings more often than this.
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 5*time.Minute + time.Second, Timeout: 20 * time.Second}),
		grpc.WithDefaultCallOptions(grpc.ForceCodec(rawCodec{}), grpc.MaxCallRecvMsgSize(math.MaxInt32)))
	if err != nil {
		return nil, err
	}
	return &Session{e, conn, uuid.NewString()}, nil
}

// Sibling returns a new session on the same connection.
func (s *Session) Sibling() *Session { return &Session{s.Endpoint, s.conn, uuid.NewString()} }

// request has the two fields that every request starts with.
func (s *Session) request() message { return text(1, s.id).with(2, text(1, s.user)) }

func (s *Session) outgoing(ctx context.Context) context.Context {
	return metadata.AppendToOutgoingContext(ctx, s.headers()...)
}

func (s *Session) call(ctx context.Context, method string, request message) (answer message, err error) {
	if err := s.conn.Invoke(s.outgoing(ctx), service+method, request, &answer); err != nil {
		return nil, s.explain(ctx, err)
	}
	return answer, nil
}

func (s *Session) analyze(ctx context.Context, field protowire.Number, question message) (message, error) {
	return s.call(ctx, "AnalyzePlan", s.request().withText(3, s.agent).with(field, question))
}

// Version returns the server's version of Spark.
func (s *Session) Version(ctx context.Context) (string, error) {
	answer, err := s.analyze(ctx, 10, nil)
	if err != nil {
		return "", err
	}
	version, err := answer.at(8)
	return s.hide(string(version.one(1))), err
}

// Set changes a setting of the session.
func (s *Session) Set(ctx context.Context, key, value string) error {
	_, err := s.call(ctx, "Config", s.request().with(3, wrap(1, wrap(1, text(1, key).withText(2, value))))) // operation.set.pairs
	return err
}

// Release ends the session on the server, with its views and whatever it is running.
func (s *Session) Release(ctx context.Context) error {
	_, err := s.call(ctx, "ReleaseSession", s.request())
	return err
}

// Close ends the connection, also for siblings.
func (s *Session) Close() { _ = s.conn.Close() }
