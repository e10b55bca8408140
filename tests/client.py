"""A real Jupyter client, with what the tests ask of it."""

import time
from contextlib import contextmanager
from dataclasses import dataclass

from jupyter_client.manager import start_new_kernel

TIMEOUT = 300


@dataclass
class Outcome:
    reply: dict
    messages: list

    def of(self, kind):
        return [message["content"] for message in self.messages if message["msg_type"] == kind]

    def stream(self, name):
        return "".join(content["text"] for content in self.of("stream") if content["name"] == name)

    @property
    def stdout(self):
        return self.stream("stdout")

    @property
    def result(self):
        (content,) = self.of("execute_result")
        return content["data"]["text/plain"]

    @property
    def error(self):
        assert self.reply["status"] == "error", self.reply
        return "\n".join(self.reply["traceback"])


class Kernel:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def reply(self, request):
        while True:
            message = self.client.get_shell_msg(timeout=TIMEOUT)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def messages(self, request):
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                if message["content"].get("execution_state") == "idle":
                    return
                yield message

    def finish(self, request):
        messages = list(self.messages(request))
        return Outcome(self.reply(request), messages)

    def attempt(self, code, **options):
        return self.finish(self.client.execute(code, **options))

    def run(self, code, **options):
        outcome = self.attempt(code, **options)
        assert outcome.reply["status"] == "ok", outcome.reply
        return outcome

    def begin(self, code):
        """Start a cell, and return its id once it has printed something."""
        request = self.client.execute(code)
        next(message for message in self.messages(request) if message["msg_type"] == "stream")
        return request

    def interrupt(self, code):
        request = self.begin(code)
        self.manager.interrupt_kernel()
        return self.finish(request)

    def complete(self, code):
        """Complete at the | in code, or else at its end."""
        return self.reply(self.client.complete(*with_cursor(code)))

    def inspect(self, code):
        return self.reply(self.client.inspect(*with_cursor(code)))["data"].get("text/plain", "")


def with_cursor(code):
    return code.replace("|", ""), code.index("|") if "|" in code else len(code)


@contextmanager
def started(kernel_name, **options):
    manager, client = start_new_kernel(kernel_name=kernel_name, **options)
    try:
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.05)
