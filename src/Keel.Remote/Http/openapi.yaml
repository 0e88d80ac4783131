openapi: 3.1.0
info:
  title: Keel
  version: "1"
  description: |
    The routes of `keel serve`, `keel daemon` and `keel web`. Bodies are JSON, sent as `application/json`, of at most 4 MiB.
    Later releases may add members, event types and enum values, so ignore those that you do not know.
  license: { name: Apache-2.0, identifier: Apache-2.0 }
servers: [{ url: "http://127.0.0.1:10101" }]
security: [{ token: [] }]
paths:
  /health:
    get:
      {
        summary: The same as /api/health.,
        responses:
          &health {
            "200":
              {
                description: It runs.,
                content: { application/json: { schema: { $ref: "#/components/schemas/Health" } } },
              },
            default: &error { $ref: "#/components/responses/Error" },
          },
      }
  /api/health:
    get: { summary: Whether the server runs., responses: *health }
  /api/status:
    get:
      summary: What is served, in which mode and within which limits.
      responses:
        {
          "200":
            {
              description: The status.,
              content: { application/json: { schema: { $ref: "#/components/schemas/Status" } } },
            },
          default: *error,
        }
  /api/openapi.yaml:
    get:
      {
        summary: This document.,
        responses: { "200": { description: The document., content: { application/yaml: {} } }, default: *error },
      }
  /api/prompt:
    post:
      summary: Run one turn, in a new session or in the one that the header or `sessionId` names.
      description: |
        With `stream` the reply is the event `session`, then the turn's events up to `done`. The turn goes on if the stream drops; take it up at
        `/api/session/{id}/events`. Without `stream` nobody can be asked, so whatever needs approval is refused. A busy session gives 409.
      parameters: &session [{ name: X-Session-Id, in: header, schema: { type: string } }]
      requestBody:
        { required: true, content: { application/json: { schema: { $ref: "#/components/schemas/Prompt" } } } }
      responses:
        "200":
          description: The turn's result or its events. A turn that failed has its cause in `response`.
          content:
            {
              application/json: { schema: { $ref: "#/components/schemas/Result" } },
              text/event-stream: { schema: { $ref: "#/components/schemas/Event" } },
            }
        default: *error
  /v1/chat:
    post:
      summary: As /api/prompt, with the prompt in `message`.
      parameters: *session
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                { schema: { type: object, required: [message], properties: { message: { type: string } } } },
            },
        }
      responses:
        &result {
          "200":
            {
              description: The result.,
              content: { application/json: { schema: { $ref: "#/components/schemas/Result" } } },
            },
          default: *error,
        }
  /api/compact:
    post:
      summary: Summarise the conversation of the session that the header or `sessionId` names.
      parameters: *session
      requestBody:
        {
          content:
            {
              application/json:
                { schema: { type: object, properties: { sessionId: { type: string }, guidance: { type: string } } } },
            },
        }
      responses: *result
  /api/sessions:
    get:
      summary: The latest 200 sessions of the served folders, newest first.
      parameters: [{ name: q, in: query, description: Words that each must hold., schema: { type: string } }]
      responses:
        "200":
          {
            description: The sessions.,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        required: [sessions],
                        properties: { sessions: { type: array, items: { $ref: "#/components/schemas/Listed" } } },
                      },
                  },
              },
          }
        default: *error
    post:
      summary: Open a new session. One that never gets a prompt is not kept.
      requestBody: { content: { application/json: { schema: { $ref: "#/components/schemas/Opening" } } } }
      responses:
        &opened {
          "200":
            {
              description: The session.,
              content: { application/json: { schema: { $ref: "#/components/schemas/Session" } } },
            },
          default: *error,
        }
  /api/session/{id}:
    parameters: &id [{ name: id, in: path, required: true, schema: { type: string } }]
    get:
      summary: Open a stored session if need be, and give its transcript.
      description: "`messages` and then the events after `lastEventId` are the whole story, a running turn included. A session that another Keel has open gives 409."
      responses: *opened
    patch:
      summary: Change the title, the model or the mode. A mode above the server's gives 403.
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                {
                  schema:
                    {
                      type: object,
                      properties:
                        {
                          title: { type: string },
                          model: { type: string },
                          mode: { $ref: "#/components/schemas/Mode" },
                        },
                    },
                },
            },
        }
      responses: *opened
    delete:
      summary: Cancel its turn and close it. It stays stored.
      responses:
        &ok {
          "200":
            {
              description: Done.,
              content:
                { application/json: { schema: { type: object, required: [ok], properties: { ok: { const: true } } } } },
            },
          default: *error,
        }
  /api/session/{id}/messages:
    parameters: *id
    post:
      summary: Start a turn and return at once. During a turn, the message steers its next step.
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                { schema: { type: object, required: [prompt], properties: { prompt: { type: string } } } },
            },
        }
      responses:
        "200":
          {
            description: Accepted.,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        required: [queued],
                        properties: { queued: { type: boolean, description: A turn was running. } },
                      },
                  },
              },
          }
        default: *error
  /api/session/{id}/events:
    parameters: *id
    get:
      summary: Follow a session, from turn to turn, until it is closed.
      description: |
        Each event has an opaque `id:`, its type as `event:`, and one line of JSON as `data:`. A comment comes every 15 seconds.
        Without an id to start after, the stream starts with the running turn, or else the next. An id whose events are no longer kept gives 410: get the session again.
      parameters: [{ name: Last-Event-ID, in: header, schema: { type: string } }]
      responses:
        {
          "200":
            {
              description: The events.,
              content: { text/event-stream: { schema: { $ref: "#/components/schemas/Event" } } },
            },
          default: *error,
        }
  /api/session/{id}/cancel:
    parameters: *id
    post: { summary: "Stop the running turn, if there is one. It still ends with `done`.", responses: *ok }
  /api/approvals:
    get:
      summary: The requests of all sessions that wait for an answer.
      responses:
        "200":
          {
            description: The requests.,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        required: [requests],
                        properties: { requests: { type: array, items: { $ref: "#/components/schemas/Event" } } },
                      },
                  },
              },
          }
        default: *error
  /api/approvals/{requestId}:
    parameters: [{ name: requestId, in: path, required: true, schema: { type: string } }]
    post:
      summary: Answer an `approval`, a `question` or a `plan_review`. One that no longer waits gives 404.
      requestBody:
        { required: true, content: { application/json: { schema: { $ref: "#/components/schemas/Answer" } } } }
      responses: *ok
  /api/audit:
    post:
      summary: Scan a served folder, or a path in one. No model is asked.
      requestBody:
        {
          content:
            {
              application/json:
                {
                  schema:
                    {
                      type: object,
                      properties:
                        {
                          cwd:
                            &cwd {
                              type: string,
                              description: A served folder or one below it. The default is the first.,
                            },
                          path: { type: string, description: Relative to `cwd`. },
                        },
                    },
                },
            },
        }
      responses:
        {
          "200":
            {
              description: The report.,
              content: { application/json: { schema: { $ref: "#/components/schemas/Audit" } } },
            },
          default: *error,
        }
  /api/audit/fix:
    post:
      summary: Open a session and start a turn that fixes one finding. When the turn ends, `fix_checked` says what a new scan shows.
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                {
                  schema:
                    {
                      type: object,
                      required: [id],
                      properties:
                        {
                          id: { type: string, description: The finding's. },
                          cwd: *cwd,
                          path: { type: string, description: As given to the audit. },
                        },
                    },
                },
            },
        }
      responses: *opened
  /api/tool:
    post:
      summary: Run Read, Glob, Grep, LS, GitStatus, GitLog, GitDiff (or DiffView) or ToolSearch, through the gate and without a model.
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                {
                  schema:
                    {
                      type: object,
                      required: [name],
                      properties: { name: { type: string }, input: { type: object }, cwd: *cwd },
                    },
                },
            },
        }
      responses:
        "200":
          {
            description: Its output.,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        required: [name, content, isError],
                        properties: { name: { type: string }, content: { type: string }, isError: { type: boolean } },
                      },
                  },
              },
          }
        default: *error
  /api/tools:
    get:
      summary: The tools of the session that the header names, or of a new one.
      parameters: *session
      responses:
        &tools {
          "200":
            {
              description: The tools.,
              content:
                {
                  application/json:
                    {
                      schema:
                        {
                          type: object,
                          required: [tools],
                          properties: { tools: &named { type: array, items: { $ref: "#/components/schemas/Named" } } },
                        },
                    },
                },
            },
          default: *error,
        }
  /v1/tools:
    get: { summary: The same as /api/tools., parameters: *session, responses: *tools }
  /v1/skills:
    get:
      summary: The commands and skills that a prompt may start with, each name with its slash.
      parameters: *session
      responses:
        {
          "200":
            {
              description: The skills.,
              content:
                { application/json: { schema: { type: object, required: [skills], properties: { skills: *named } } } },
            },
          default: *error,
        }
  /api/agents:
    get:
      summary: The kinds of subagent.
      parameters: *session
      responses:
        {
          "200":
            {
              description: The agents.,
              content:
                { application/json: { schema: { type: object, required: [agents], properties: { agents: *named } } } },
            },
          default: *error,
        }
  /api/mcp:
    get:
      summary: The MCP servers, each with its `status`.
      parameters: *session
      responses:
        {
          "200":
            {
              description: The servers.,
              content:
                {
                  application/json: { schema: { type: object, required: [servers], properties: { servers: *named } } },
                },
            },
          default: *error,
        }
  /api/models:
    get:
      summary: The configured models and pools.
      responses:
        "200":
          {
            description: The models.,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        required: [default, models],
                        properties:
                          { default: { type: string }, models: &texts { type: array, items: { type: string } } },
                      },
                  },
              },
          }
        default: *error
  /api/context:
    get:
      summary: How full the window of the session that the header names is.
      parameters: *session
      responses:
        {
          "200":
            {
              description: Tokens.,
              content: { application/json: { schema: { $ref: "#/components/schemas/Context" } } },
            },
          default: *error,
        }
  /api/plan:
    get:
      summary: The plan of the session that the header names.
      parameters: *session
      responses:
        {
          "200":
            {
              description: The plan.,
              content:
                {
                  application/json:
                    {
                      schema:
                        {
                          type: object,
                          required: [steps],
                          properties: { steps: { $ref: "#/components/schemas/Steps" } },
                        },
                    },
                },
            },
          default: *error,
        }
  /api/pairings:
    post:
      summary: Make a one-time link that pairs another device with `keel web`. Other servers give 404.
      responses:
        "200":
          description: The link.
          content:
            application/json:
              schema:
                type: object
                required: [url, expiresInSeconds, isLocal, qr]
                properties:
                  url: { type: string, description: "Ends in #auth=CODE." }
                  expiresInSeconds: { type: integer }
                  isLocal:
                    {
                      type: boolean,
                      description: "No --public-url was given, so the link works on this machine alone.",
                    }
                  qr:
                    {
                      type: array,
                      items: { type: string },
                      description: The rows of its QR code with the quiet zone; 1 is dark and 0 light.,
                    }
        default: *error
  /api/pair:
    post:
      summary: Exchange a one-time code for a device's token. A wrong, used or expired code gives 401.
      security: []
      requestBody:
        {
          required: true,
          content:
            {
              application/json: { schema: { type: object, required: [code], properties: { code: { type: string } } } },
            },
        }
      responses:
        {
          "200":
            {
              description: The token.,
              content:
                {
                  application/json:
                    { schema: { type: object, required: [token], properties: { token: { type: string } } } },
                },
            },
          default: *error,
        }
    delete: { summary: Revoke the device's token that this request bears., responses: *ok }
  /api/daemon:
    delete: { summary: Stop the daemon. Other servers give 404., responses: *ok }
  /ws:
    get:
      summary: The WebSocket. Only here may the token be given as `?token=`.
      responses: { "101": { description: Frames follow. }, default: *error }
components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: The content of `api-token` in the state folder. }
  responses:
    Error:
      description: 400 bad_request, 401 unauthorized, 403 forbidden, 404 not_found, 405 wrong_method, 409 busy, 410 events_gone, 413 too_large, 415 not_json, 429 too_many, 500 failed.
      content:
        {
          application/json:
            {
              schema:
                {
                  type: object,
                  required: [error, code],
                  properties: { error: { type: string, description: The cause and the fix. }, code: { type: string } },
                },
            },
        }
  schemas:
    Mode: { enum: [deny, plan, dontAsk, ask, acceptEdits, auto, bypassPermissions], description: From the strictest. }
    Health:
      { type: object, required: [status, version], properties: { status: { const: ok }, version: { type: string } } }
    Named:
      {
        type: object,
        required: [name, description],
        properties:
          {
            name: { type: string },
            description: { type: string },
            status: { type: string },
            inputSchema: { type: object },
          },
      }
    Steps:
      {
        type: array,
        items:
          {
            type: object,
            required: [text, status],
            properties: { text: { type: string }, status: { enum: [pending, in_progress, completed] } },
          },
      }
    Context:
      {
        type: object,
        required: [tokens, window],
        properties: { tokens: { type: integer }, window: { type: [integer, "null"] } },
      }
    Status:
      type: object
      required: [version, pid, model, mode, readOnly, folders, sessions, limits]
      properties:
        version: { type: string }
        pid: { type: integer }
        model: { type: [string, "null"], description: Null if none is configured. Audits work without one. }
        mode:
          {
            $ref: "#/components/schemas/Mode",
            description: "That of a new session, and the highest that a session may have.",
          }
        readOnly: { type: boolean }
        folders: *texts
        sessions: { type: integer, description: How many are open. }
        limits:
          {
            type: object,
            required: [sessions, bodyBytes, answerSeconds],
            properties: { sessions: { type: integer }, bodyBytes: { type: integer }, answerSeconds: { type: integer } },
          }
    Opening:
      {
        type: object,
        properties:
          {
            cwd: *cwd,
            model: { type: string },
            mode: { $ref: "#/components/schemas/Mode" },
            noTools: { type: boolean, description: A new session is offered no tools. },
          },
      }
    Prompt:
      allOf: [{ $ref: "#/components/schemas/Opening" }]
      required: [prompt]
      properties: { prompt: { type: string }, sessionId: { type: string }, stream: { type: boolean } }
    Answer:
      type: object
      properties:
        allow:
          { type: boolean, description: "Needed for an approval or a plan. For a question, false declines to answer." }
        remember: { type: boolean, description: Allow the request's `rules` for the rest of the session. }
        reason: { type: string, description: "With a refusal, what to do instead." }
        answer: { type: string, description: For a question. }
    Result:
      type: object
      required: [id, sessionId, outcome, response, toolCalls, usage, costUsd, model, report]
      properties:
        id: { type: string, description: The turn's. }
        sessionId: { type: string }
        outcome: { enum: [completed, cancelled, failed, step_limit, over_budget] }
        response: { type: string, description: "The answer, or why there is none." }
        toolCalls:
          {
            type: array,
            description: The last 200.,
            items:
              {
                type: object,
                required: [name, subject, isError],
                properties: { name: { type: string }, subject: { type: string }, isError: { type: boolean } },
              },
          }
        usage:
          {
            type: object,
            required: [inputTokens, outputTokens],
            properties: { inputTokens: { type: integer }, outputTokens: { type: integer } },
          }
        costUsd: { type: [number, "null"], description: Null if a price is unknown. }
        model: { type: string }
        report:
          type: object
          description: What the turn did, from its calls and not from the model's words.
          required: [files, failedEdits, failedCommands, findings]
          properties: { files: *texts, failedEdits: *texts, failedCommands: *texts, findings: *texts }
    Listed:
      type: object
      required: [id, title, cwd, updatedAt, busy, waiting]
      properties:
        {
          id: { type: string },
          title: { type: string },
          cwd: { type: string },
          updatedAt: { type: string, format: date-time },
          busy: { type: boolean },
          waiting: { type: boolean, description: It waits for an answer. },
        }
    Session:
      type: object
      required: [id, title, cwd, model, mode, busy, plan, context, messages, omitted, lastEventId]
      properties:
        id: { type: string }
        title: { type: string, description: Empty before the first prompt. }
        cwd: { type: string }
        model: { type: string }
        mode: { $ref: "#/components/schemas/Mode" }
        busy: { type: boolean }
        plan: { $ref: "#/components/schemas/Steps" }
        context: { $ref: "#/components/schemas/Context" }
        messages:
          {
            type: array,
            description: The last 500 before the running turn.,
            items: { $ref: "#/components/schemas/Message" },
          }
        omitted: { type: boolean, description: There are earlier messages. }
        lastEventId: { type: string }
    Message:
      type: object
      required: [kind]
      properties:
        kind: { enum: [user, assistant, reasoning, tool, compaction] }
        time: { type: string }
        text: { type: string, description: For all but a tool. }
        name: { type: string }
        subject: { type: string }
        input: { type: object }
        output: { type: string, description: At most 16, 000 characters. }
        isError: { type: boolean }
        refused: { type: boolean }
    Place:
      type: object
      required: [path, line, column, end_line, end_column, code]
      properties:
        {
          path: { type: string, description: Relative to `root`. },
          line: { type: integer },
          column: { type: integer },
          end_line: { type: integer },
          end_column: { type: integer },
          code: { type: string },
        }
    Finding:
      allOf: [{ $ref: "#/components/schemas/Place" }]
      required: [id, rule, title, cwe, severity, message, fix, flow]
      properties:
        id: { type: string }
        rule: { type: string }
        title: { type: string }
        cwe: { type: string }
        severity: { enum: [critical, high, medium, low] }
        message: { type: string }
        fix: { type: string }
        flow:
          {
            type: array,
            items:
              {
                allOf: [{ $ref: "#/components/schemas/Place" }],
                required: [note],
                properties: { note: { type: string } },
              },
          }
    Audit:
      type: object
      required: [root, report]
      properties:
        root: { type: string }
        report:
          type: object
          description: As `keel audit --format json` writes it.
          required: [summary, complete, failures, findings]
          properties:
            {
              summary: { type: object, additionalProperties: { type: integer } },
              complete: { type: boolean },
              failures: *texts,
              findings: { type: array, items: { $ref: "#/components/schemas/Finding" } },
            }
    Event:
      type: object
      required: [type]
      description: An event of a subagent has its name in `agent`, and its calls have the id of the call that started it in `parentId`.
      properties: { type: { type: string }, agent: { type: string }, parentId: { type: string } }
      oneOf:
        - {
            description: First in the reply to a prompt.,
            required: [sessionId, model, mode],
            properties:
              {
                type: { const: session },
                sessionId: { type: string },
                model: { type: string },
                mode: { type: string },
              },
          }
        - { required: [prompt], properties: { type: { const: turn_start }, prompt: { type: string } } }
        - {
            description: A piece of the answer or of the reasoning.,
            required: [text],
            properties: { type: { enum: [text, thinking] }, text: { type: string } },
          }
        - {
            description: One reply is whole. `text` is all of its pieces.,
            required: [text],
            properties: { type: { const: reply }, text: { type: string } },
          }
        - {
            description: A request failed and is tried again. Drop the pieces since the last `reply`.,
            required: [message],
            properties: { type: { const: retry }, message: { type: string } },
          }
        - {
            description: A message sent during the turn has reached the model.,
            required: [text],
            properties: { type: { const: steered }, text: { type: string } },
          }
        - description: A call has been allowed and runs. It comes again, with the end of `output`, while a command prints.
          required: [id, name, subject, input]
          properties:
            {
              type: { const: tool_progress },
              id: { type: string },
              name: { type: string },
              subject: { type: string },
              input: { type: object },
              output: { type: string },
            }
        - description: A call has ended. One that was refused had no `tool_progress`.
          required: [id, name, subject, output, isError, refused]
          properties:
            {
              type: { const: tool_result },
              id: { type: string },
              name: { type: string },
              subject: { type: string },
              output: { type: string },
              isError: { type: boolean },
              refused: { type: boolean },
              diff: &diff { type: string, description: A unified diff. },
            }
        - description: A call waits to be allowed. Without an answer in time it is refused.
          required: [requestId, sessionId, timeoutMs, id, tool, subject, input, reason, findings, rules]
          properties:
            type: { const: approval }
            requestId: { type: string }
            sessionId: { type: string }
            timeoutMs: { type: integer }
            id: { type: string, description: The call's. }
            tool: { type: string }
            subject: { type: string, description: The whole command or the path. }
            input: { type: object }
            reason: { type: string, description: Why it asks. }
            diff: *diff
            findings:
              { type: array, items: { type: string }, description: Security findings that the edit would introduce. }
            rules:
              {
                type: array,
                items: { type: string },
                description: What `remember` would allow. Empty if it cannot be remembered.,
              }
        - {
            required: [requestId, sessionId, timeoutMs, question, choices],
            properties: { type: { const: question }, question: { type: string }, choices: *texts },
          }
        - {
            description: "A plan, in Markdown, waits to be accepted.",
            required: [requestId, sessionId, timeoutMs, plan],
            properties: { type: { const: plan_review }, plan: { type: string } },
          }
        - {
            description: A request no longer waits.,
            required: [requestId, outcome],
            properties:
              { type: { const: resolved }, outcome: { enum: [allowed, denied, answered, expired, cancelled] } },
          }
        - { required: [steps], properties: { type: { const: plan }, steps: { $ref: "#/components/schemas/Steps" } } }
        - { required: [mode], properties: { type: { const: mode }, mode: { $ref: "#/components/schemas/Mode" } } }
        - {
            description: "`error` comes before the `done` of a turn that failed.",
            required: [message],
            properties: { type: { enum: [notice, compaction, error] }, message: { type: string } },
          }
        - {
            description: Comes before the `done` of a turn that /api/audit/fix started.,
            required: [findingId, fixed, message],
            properties:
              {
                type: { const: fix_checked },
                findingId: { type: string },
                fixed: { type: boolean },
                message: { type: string },
              },
          }
        - {
            description: Always the last of a turn.,
            allOf: [{ $ref: "#/components/schemas/Result" }],
            properties: { type: { const: done } },
          }
