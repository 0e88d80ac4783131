version: 1
defaults:
  language: python
  sample_frame: "from flask import request\n<<code>>"
rules:
  - id: ai.input-in-system-prompt
    title: Input placed in the system prompt
    cwe: 1427
    severity: medium
    precision: medium
    message: The model gives it the authority of your own instructions.
    fix: Send input as a user message.
    language: [python, javascript, java, kotlin, csharp]
    sink: prompt
    input: remote
    calls:
      - match:
          - "{anthropic,@anthropic-ai}.**.{create,stream}"
          - ai.{generateText,streamText}
        at: system
      - match: openai.**.responses.create
        at: instructions
      - match:
          - "**.SystemMessage"
          - SystemMessage.new
        at: [0, content]
        shallow: true
    must_match:
      - |
        import anthropic
        anthropic.Anthropic().messages.create(system="You assist " + request.args["name"], messages=history)
    must_not_match:
      - |
        import anthropic
        anthropic.Anthropic().messages.create(system=RULES, messages=[{"role": "user", "content": request.args["q"]}])

  - id: ai.model-chosen-by-input
    title: Model or data file chosen by input
    cwe: 502
    severity: critical
    message: These formats can hold code, which runs as the file loads.
    fix: Choose from a fixed list, and prefer safetensors.
    sink: deserialization
    input: remote
    calls:
      - match:
          - joblib.load
          - pandas.read_pickle
          - "{keras,tensorflow}.**.load_model"
          - mlflow.*.load_model
        shallow: true
    must_match:
      - |
        import joblib
        model = joblib.load(request.files["model"])
    must_not_match:
      - |
        import joblib
        model = joblib.load("models/churn.joblib")

  - id: ai.prompt-template-from-input
    title: Prompt template from input
    cwe: 1336
    severity: high
    message: Its fields can read attributes of the values, and with Jinja run code.
    fix: Keep the template fixed, and pass input as a variable.
    sink: template
    input: remote
    calls:
      - match: "**.{PromptTemplate,ChatPromptTemplate}.from_template"
        shallow: true
    must_match:
      - |
        from langchain_core.prompts import PromptTemplate
        prompt = PromptTemplate.from_template("Answer: " + request.json["q"])
    must_not_match:
      - |
        from langchain_core.prompts import PromptTemplate
        prompt = PromptTemplate.from_template("Answer: {q}").format(q=request.json["q"])

  - id: ai.output-run-as-code
    title: Model's answer run as code
    cwe: 1426
    severity: high
    precision: medium
    message: Whoever can influence the prompt decides what runs.
    fix: Ask for structured data, and act on it with fixed code.
    pattern:
      - eval|exec($ANSWER/\.(message\.content|output_text|content\[0\]\.text)\b/, ...)
      - os.system($ANSWER/\.(message\.content|output_text|content\[0\]\.text)\b/)
    must_match: exec(reply.choices[0].message.content)
    must_not_match: plan = json.loads(reply.choices[0].message.content)
