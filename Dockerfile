# JupyterLab with the Edgewise kernel, the tutorial, and the Go toolchain that %%native cells need.
# BASE_IMAGE is a Debian or Ubuntu image that has, or can install, Python 3.11 or later.
# GO_IMAGE has Go in /usr/local/go.
ARG BASE_IMAGE=debian:bookworm-slim
ARG GO_IMAGE=golang:1.26-bookworm

FROM ${GO_IMAGE} AS go

FROM ${BASE_IMAGE}
ARG USER_ID=1000
USER root
COPY --from=go /usr/local/go /opt/edgewise/go
ENV HOME=/home/analyst GOROOT=/opt/edgewise/go GOPATH=/home/analyst/go \
    PATH=/opt/edgewise/bin:/opt/edgewise/venv/bin:/opt/edgewise/go/bin:${PATH}

COPY requirements/lab.txt /opt/edgewise/requirements.txt
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates g++ libc6-dev python3 python3-venv \
 && rm -rf /var/lib/apt/lists/* \
 && python3 -m venv /opt/edgewise/venv \
 && pip install --quiet --no-cache-dir --requirement /opt/edgewise/requirements.txt \
 && useradd --create-home --non-unique --uid "${USER_ID}" analyst \
 && install --directory --owner analyst /work /opt/edgewise/bin

USER analyst
COPY . /opt/edgewise/source
# The build cache is emptied, then filled with only what the first %%native cell needs.
RUN go build -C /opt/edgewise/source -trimpath -buildvcs=false -o /opt/edgewise/bin/edgewise ./cmd/edgewise \
 && go clean -cache \
 && edgewise install \
 && edgewise prepare

WORKDIR /work
EXPOSE 8888
ENTRYPOINT []
# Jupyter listens on every interface of the container, and prints the token that it asks for.
CMD ["edgewise", "lab", "/work", "--ip", "0.0.0.0", "--port", "8888", "--no-browser"]
