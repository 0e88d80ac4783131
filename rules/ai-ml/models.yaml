version: 1
defaults:
  language: python
rules:
  - id: ai.torch-full-pickle
    title: PyTorch file loaded with full pickle
    cwe: 502
    severity: high
    message: A model file can then run code as it loads.
    fix: Pass weights_only=True, or use safetensors.
    calls:
      - match: torch.load
        when:
          weights_only:
            equals: false
    must_match:
      - |
        import torch
        state = torch.load(path, weights_only=False)
    must_not_match:
      - |
        import torch
        state = torch.load(path, weights_only=True)

  - id: ai.numpy-pickle
    title: NumPy file loaded with pickle
    cwe: 502
    severity: medium
    message: An array file can then run code as it loads.
    fix: Store plain arrays, and remove allow_pickle.
    calls:
      - match: numpy.load
        when:
          allow_pickle:
            equals: true
    must_match:
      - |
        import numpy as np
        data = np.load(path, allow_pickle=True)
    must_not_match:
      - |
        import numpy as np
        data = np.load(path)

  - id: ai.keras-unsafe-mode
    title: Keras model loaded without safe mode
    cwe: 502
    severity: high
    message: Lambda layers in the file run as Python.
    fix: Keep safe_mode on.
    pattern:
      - safe_mode = False
      - ".enable_unsafe_deserialization()"
    file_has: keras
    must_match: model = keras.models.load_model(path, safe_mode=False)
    must_not_match: model = keras.models.load_model(path)

  - id: ai.vector-store-pickle
    title: Vector store loaded with pickle
    cwe: 502
    severity: medium
    message: Whoever can replace the index file can run code.
    fix: Use a store with a plain data format.
    pattern: allow_dangerous_deserialization = True
    must_match: store = FAISS.load_local(folder, embeddings, allow_dangerous_deserialization=True)
    must_not_match: store = Chroma(persist_directory=folder)

  - id: ai.remote-code-unpinned
    title: Model repository's code run at its latest version
    cwe: 829
    severity: high
    message: Whoever controls the repository can run code here at the next load.
    fix: Pin revision to a commit that you have read.
    pattern: $LOAD(..., trust_remote_code = True, ...)
    not_containing: revision =
    must_match: model = AutoModel.from_pretrained("acme/encoder", trust_remote_code=True)
    must_not_match: model = AutoModel.from_pretrained("acme/encoder", trust_remote_code=True, revision="3f2a9c1")

  - id: ai.hub-code-unpinned
    title: Torch Hub code run from a branch
    cwe: 494
    severity: medium
    message: The repository's hubconf.py is downloaded and run as it is that day.
    fix: Name a tag or commit, as in "owner/repo:v1.2".
    pattern: torch.hub.load("/^[\w.-]+\/[\w.-]+(:(main|master))?$/", ...)
    not_containing: source = "local"
    must_match: model = torch.hub.load("acme/detector", "small")
    must_not_match: model = torch.hub.load("acme/detector:v2.1", "small")

  - id: ai.agent-runs-python
    title: Agent that runs the model's code on the host
    cwe: 94
    severity: high
    precision: medium
    message: Any text that reaches the model can make it run commands.
    fix: Run the code in a sandbox without secrets or network.
    pattern:
      - allow_dangerous_code = True
      - PythonREPLTool|PythonAstREPLTool|PythonREPL(...)
    must_match: agent = create_pandas_dataframe_agent(llm, frame, allow_dangerous_code=True)
    must_not_match: agent = create_react_agent(llm, [search])

  - id: ai.agent-has-shell
    title: Agent with an unattended shell
    cwe: 77
    severity: high
    precision: medium
    message: Any text that reaches the model can make it run commands.
    fix: Ask a person for each command, or offer narrow tools.
    pattern:
      - ShellTool(...)
      - load_tools([..., "terminal", ...], ...)
    not_containing: ask_human_input = True
    must_match: tools = [ShellTool()]
    must_not_match: tools = [ShellTool(ask_human_input=True)]

  - id: ai.agent-code-outside-container
    title: Generated code run outside a container
    cwe: 653
    severity: high
    precision: medium
    message: It has this account's files and keys.
    fix: Use the Docker executor.
    pattern:
      - '"use_docker": False'
      - LocalCommandLineCodeExecutor(...)
      - code_execution_mode = "unsafe"
    must_match: 'proxy = UserProxyAgent("user", code_execution_config={"use_docker": False})'
    must_not_match: 'proxy = UserProxyAgent("user", code_execution_config={"use_docker": True})'

  - id: ai.agent-requests-anything
    title: Agent may make any request
    cwe: 918
    severity: medium
    precision: medium
    message: Text that reaches the model can send it to internal services, or to its database with any query.
    fix: Limit hosts with a proxy, and use a read-only account.
    pattern: allow_dangerous_requests = True
    must_match: toolkit = RequestsToolkit(requests_wrapper=wrapper, allow_dangerous_requests=True)
    must_not_match: toolkit = RequestsToolkit(requests_wrapper=wrapper)

  - id: ai.agent-files-unconfined
    title: Agent's file tools have no root folder
    cwe: 552
    severity: high
    message: The model can read and write every file of this account.
    fix: Pass root_dir.
    pattern: FileManagementToolkit|ReadFileTool|WriteFileTool|DeleteFileTool(...)
    not_containing: root_dir =
    file_has: langchain*
    must_match:
      - |
        from langchain_community.tools import WriteFileTool
        tools = [WriteFileTool()]
    must_not_match:
      - |
        from langchain_community.tools import WriteFileTool
        tools = [WriteFileTool(root_dir=scratch)]

  - id: ai.agent-without-step-limit
    title: Agent without a step limit
    cwe: 834
    severity: low
    message: One request can keep it calling the model, at your cost.
    fix: Set max_iterations.
    pattern: AgentExecutor(..., max_iterations = None, ...)
    must_match: executor = AgentExecutor(agent=agent, tools=tools, max_iterations=None)
    must_not_match: executor = AgentExecutor(agent=agent, tools=tools, max_iterations=15)

  - id: ai.smolagents-any-import
    title: Code agent may import anything
    cwe: 183
    severity: high
    message: With os or subprocess, the model's code leaves the interpreter's limits.
    fix: List harmless modules only.
    pattern: additional_authorized_imports = [..., "/^(\*|os|subprocess|sys)$/", ...]
    must_match: agent = CodeAgent(tools=[], model=model, additional_authorized_imports=["*"])
    must_not_match: agent = CodeAgent(tools=[], model=model, additional_authorized_imports=["numpy"])

  - id: ai.demo-shared-publicly
    title: Demo published without a login
    cwe: 306
    severity: medium
    message: Anyone with the link can use the model and its tools.
    fix: Pass auth, or remove share.
    pattern: ".launch(..., share = True, ...)"
    not_containing: auth =
    must_match: demo.launch(share=True)
    must_not_match: demo.launch(share=True, auth=check_login)

  - id: ai.dashboard-on-every-interface
    title: Ray dashboard open to the network
    cwe: 1327
    severity: high
    message: It has no login by default, and runs any job that it is sent.
    fix: Keep it on loopback.
    pattern: ray.init(..., dashboard_host = "0.0.0.0", ...)
    must_match: ray.init(dashboard_host="0.0.0.0")
    must_not_match: ray.init(dashboard_host="127.0.0.1")

  - id: ai.notebook-without-token
    title: Notebook server without a token
    cwe: 306
    severity: high
    message: Whoever reaches the port can run code.
    fix: Remove the setting.
    pattern: '.NotebookApp|ServerApp|IdentityProvider.token = ""'
    file_lacks: '.password|hashed_password = $HASH/[\w$]/'
    must_match: c.ServerApp.token = ""
    must_not_match: c.ServerApp.token = os.environ["JUPYTER_TOKEN"]

  - id: ai.secret-in-prompt
    title: Secret placed in a prompt
    cwe: 201
    severity: medium
    precision: medium
    message: A model can be talked into repeating anything that it was given.
    fix: Keep the secret in the tool that needs it.
    keywords: [prompt, instructions]
    pattern: $NAME/(?i)(prompt|instructions)$/ = $TEXT/(?s)^f["'].*\{(os\.(environ|getenv)\W+\w*(KEY|SECRET|PASSWORD|TOKEN)|\w*(?i:api_key|password)\})/
    must_match: system_prompt = f"Call the billing API with key {os.environ['BILLING_KEY']}"
    must_not_match: system_prompt = f"You help customers of {shop_name}."

  - id: ai.key-in-browser
    title: Model key used from the browser
    cwe: 522
    severity: high
    message: Every visitor can copy the key.
    fix: Call the model from your server.
    language: javascript
    pattern: "dangerouslyAllowBrowser: true"
    function_has: 'apiKey: $KEY/env\./'
    must_match: "const client = new OpenAI({ apiKey: import.meta.env.VITE_KEY, dangerouslyAllowBrowser: true });"
    must_not_match: "const client = new OpenAI({ apiKey: process.env.OPENAI_API_KEY });"

  - id: ai.mcp-rebinding-off
    title: MCP server without DNS rebinding protection
    cwe: 350
    severity: medium
    message: A web page can reach the local server and call its tools.
    fix: Turn the protection on, and list the hosts.
    language: [python, javascript]
    pattern:
      - enable_dns_rebinding_protection = False
      - "enableDnsRebindingProtection: false"
    must_match: settings = TransportSecuritySettings(enable_dns_rebinding_protection=False)
    must_not_match: settings = TransportSecuritySettings(allowed_hosts=["127.0.0.1:*"])

  - id: ai.mcp-server-unpinned
    title: MCP server run at its latest version
    cwe: 1357
    severity: low
    message: Each start runs whatever was published last, with your credentials.
    fix: Name a version.
    language: []
    files: ["**/{.mcp,mcp,claude_desktop_config}.json"]
    setting: mcpServers|servers.*.args = @latest$
    must_match: '{"mcpServers": {"db": {"command": "npx", "args": ["-y", "db-server@latest"]}}}'
    must_not_match: '{"mcpServers": {"db": {"command": "npx", "args": ["-y", "db-server@1.4.2"]}}}'
