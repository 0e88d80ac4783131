"""How each agent is started against the mock. peer_bench.py says what stands in the braces."""

from __future__ import annotations

from dataclasses import dataclass, replace

from mock_replies import Json


@dataclass(frozen=True)
class Peer:
    name: str
    folder: str  # below INSTALL_DIR; its size is the installed size
    command: list[str]
    one_shot: list[str]  # arguments of the non-interactive mode
    env: dict[str, str]
    files: dict[str, str | Json]  # path below HOME: text, or JSON
    protocol: str  # a key of mock_model.PROTOCOLS
    shell_tool: str
    shell_input: Json | str


KEEL = Peer(  # copy the published binary to INSTALL_DIR/keel/keel
    name="keel",
    folder="keel",
    command=["{dir}/keel"],
    one_shot=["-p", "{prompt}", "--allowedTools", "Bash(echo *)"],
    env={"ANTHROPIC_BASE_URL": "{url}", "ANTHROPIC_API_KEY": "{key}", "TMPDIR": "{tmp}"},
    files={},
    protocol="messages",
    shell_tool="Bash",
    shell_input={"command": "{cmd}"},
)
CLAUDE = Peer(  # npm: @anthropic-ai/claude-code
    name="claude",
    folder="claude",
    command=["{dir}/node_modules/@anthropic-ai/claude-code-linux-x64/claude"],
    one_shot=["-p", "{prompt}", "--permission-mode", "manual", "--allowedTools", "Bash(echo *)"],
    env={
        "ANTHROPIC_BASE_URL": "{url}",
        "ANTHROPIC_API_KEY": "{key}",
        "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC": "1",
        "DISABLE_TELEMETRY": "1",
        "DISABLE_ERROR_REPORTING": "1",
        "DISABLE_AUTOUPDATER": "1",
        "TMPDIR": "{tmp}",
        "CLAUDE_CODE_TMPDIR": "{tmp}",
    },
    files={},
    protocol="messages",
    shell_tool="Bash",
    shell_input={"command": "{cmd}", "description": "Say hi"},
)
CODEX = Peer(  # npm: @openai/codex
    name="codex",
    folder="codex",
    command=["{dir}/node_modules/.bin/codex"],
    one_shot=["exec", "{prompt}"],
    env={"MOCK_API_KEY": "{key}"},
    files={
        ".codex/config.toml": """\
model_provider = "mock"
# No OS sandbox, like the other rows. Codex will not set its own up for a HOME in the temp folder.
sandbox_mode = "danger-full-access"
check_for_update_on_startup = false
analytics.enabled = false
feedback.enabled = false
otel.metrics_exporter = "none"
projects."{project}".trust_level = "trusted"
model_providers.mock = { name = "mock", base_url = "{url}/v1", env_key = "MOCK_API_KEY", wire_api = "responses" }
"""
    },
    protocol="responses",
    shell_tool="exec",  # the default model calls its tools from JavaScript
    shell_input='text((await tools.exec_command({cmd: "{cmd}"})).output)',
)
PEERS = [
    KEEL,
    CLAUDE,
    replace(CLAUDE, name="claude-bare", one_shot=["--bare", *CLAUDE.one_shot]),
    CODEX,
    replace(  # Codex at its leanest: no Node launcher, and a model with plain function tools
        CODEX,
        name="codex-native",
        one_shot=["exec", "--model", "gpt-5.5", "{prompt}"],
        shell_tool="exec_command",
        shell_input={"cmd": "{cmd}"},
        command=["{dir}/node_modules/@openai/codex-linux-x64/vendor/x86_64-unknown-linux-musl/bin/codex"],
    ),
    Peer(  # npm: opencode-ai
        name="opencode",
        folder="opencode",
        command=["{dir}/node_modules/opencode-linux-x64/bin/opencode"],
        one_shot=["run", "{prompt}"],
        env={
            "OPENCODE_DISABLE_AUTOUPDATE": "1",
            "OPENCODE_DISABLE_MODELS_FETCH": "1",
            "OPENCODE_DISABLE_LSP_DOWNLOAD": "1",
            "TMPDIR": "{tmp}",
        },
        files={
            ".config/opencode/opencode.json": {
                "autoupdate": False,
                "share": "disabled",
                "model": "mock/mock-model",
                "enabled_providers": ["mock"],
                "provider": {
                    "mock": {
                        "npm": "@ai-sdk/openai-compatible",
                        "options": {"baseURL": "{url}/v1", "apiKey": "{key}"},
                        "models": {"mock-model": {"limit": {"context": 200000, "output": 8192}}},
                    }
                },
            }
        },
        protocol="chat",
        shell_tool="bash",
        shell_input={"command": "{cmd}"},
    ),
    Peer(  # npm: @mariozechner/pi-coding-agent
        name="pi",
        folder="pi",
        command=["{dir}/node_modules/.bin/pi"],
        one_shot=["-p", "{prompt}"],
        env={"PI_OFFLINE": "1", "PI_TELEMETRY": "0", "PI_SKIP_VERSION_CHECK": "1", "TMPDIR": "{tmp}"},
        files={
            ".pi/agent/settings.json": {"defaultProvider": "mock", "defaultModel": "mock-model"},
            ".pi/agent/models.json": {
                "providers": {
                    "mock": {
                        "baseUrl": "{url}/v1",
                        "api": "openai-completions",
                        "apiKey": "{key}",
                        "models": [{"id": "mock-model"}],
                    }
                }
            },
        },
        protocol="chat",
        shell_tool="bash",
        shell_input={"command": "{cmd}"},
    ),
    Peer(  # npm: @google/gemini-cli
        name="gemini",
        folder="gemini",
        command=["{dir}/node_modules/.bin/gemini"],
        one_shot=["--skip-trust", "--allowed-tools", "run_shell_command(echo)", "-p", "{prompt}"],
        env={"GEMINI_API_KEY": "{key}", "GOOGLE_GEMINI_BASE_URL": "{url}", "TMPDIR": "{tmp}"},
        files={
            ".gemini/settings.json": {
                "general": {"enableAutoUpdate": False, "enableAutoUpdateNotification": False},
                "privacy": {"usageStatisticsEnabled": False},
                "telemetry": {"enabled": False},
                "security": {"auth": {"selectedType": "gemini-api-key"}},
                # After 30 turns its loop check asks a second model for JSON, which the mock lacks.
                "model": {"name": "gemini-2.5-pro", "disableLoopDetection": True},
            }
        },
        protocol="gemini",
        shell_tool="run_shell_command",
        shell_input={"command": "{cmd}"},
    ),
]
