"""The real server, driven as an editor would drive it."""

import shutil
import sys
from contextlib import ExitStack, closing

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient

from lsp_editor import Editor
from lsp_wire import Wire
from samples import EXAMPLES

SERVER = ClientServerConfig(server_command=[sys.executable, "-m", "dlprograms", "serve", "--stdio"])


@pytest_lsp.fixture(config=SERVER)
async def client(lsp_client: LanguageClient):
    yield
    if not lsp_client.stopped:
        await lsp_client.shutdown_session()


@pytest.fixture
async def editor(client, tmp_path):
    """An editor with few capabilities, in a folder that has the policy example."""
    shutil.copytree(EXAMPLES / "policy", tmp_path, dirs_exist_ok=True)
    return await Editor.start(client, tmp_path, types.ClientCapabilities())


@pytest.fixture
async def vscode(client, tmp_path):
    """The same, with the capabilities of VS Code."""
    shutil.copytree(EXAMPLES / "policy", tmp_path, dirs_exist_ok=True)
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    return await Editor.start(client, tmp_path, capabilities)


@pytest.fixture
def connect(tmp_path):
    """Starts a server that is spoken to in plain JSON."""
    with ExitStack() as stack:
        yield lambda *code, **more: stack.enter_context(closing(Wire(tmp_path, *code, **more)))


@pytest.fixture
def wire(connect):
    return connect()
