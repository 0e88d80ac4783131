"""A step of a script as each protocol sends it, whole or as events."""

from __future__ import annotations

import json
import time
import uuid
from collections.abc import Iterator
from typing import Any, TypedDict

Json = dict[str, Any]
Event = tuple[str | None, Json | str]  # SSE event name, data

SIGNATURE = "bW9jay1zaWduYXR1cmU="
# The counts are fixed, so that no client compacts by itself.
TOKENS_IN = 100
TOKENS_OUT = 10
DELTA_CHARS = 16


class Step(TypedDict, total=False):
    text: str
    tools: list[Json]
    reasoning: str
    when: str


def new_id(prefix: str) -> str:
    return f"{prefix}_{uuid.uuid4().hex[:24]}"


def dumps(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def deltas(text: str) -> list[str]:
    return [text[i : i + DELTA_CHARS] for i in range(0, len(text), DELTA_CHARS)]


def typed(kind: str, **fields: Any) -> Event:
    return kind, {"type": kind, **fields}


# Anthropic Messages


def messages_reply(step: Step, model: str) -> Json:
    content: list[Json] = []
    if "reasoning" in step:
        content.append({"type": "thinking", "thinking": step["reasoning"], "signature": SIGNATURE})
    if "text" in step:
        content.append({"type": "text", "text": step["text"]})
    for call in step.get("tools", []):
        content.append({"type": "tool_use", "id": new_id("toolu"), "name": call["name"], "input": call["input"]})
    return {
        "id": new_id("msg"),
        "type": "message",
        "role": "assistant",
        "model": model,
        "content": content,
        "stop_reason": "tool_use" if step.get("tools") else "end_turn",
        "stop_sequence": None,
        "usage": {"input_tokens": TOKENS_IN, "output_tokens": TOKENS_OUT},
    }


def messages_block_pieces(block: Json) -> tuple[Json, list[Json]]:
    """The empty block that a stream opens with, and the deltas that fill it."""
    if block["type"] == "thinking":
        parts = [{"type": "thinking_delta", "thinking": piece} for piece in deltas(block["thinking"])]
        parts.append({"type": "signature_delta", "signature": SIGNATURE})
        return {**block, "thinking": "", "signature": ""}, parts

    if block["type"] == "text":
        parts = [{"type": "text_delta", "text": piece} for piece in deltas(block["text"])]
        return {**block, "text": ""}, parts

    parts = [{"type": "input_json_delta", "partial_json": piece} for piece in deltas(dumps(block["input"]))]
    return {**block, "input": {}}, parts


def messages_events(reply: Json) -> Iterator[Event]:
    usage = {"input_tokens": TOKENS_IN, "output_tokens": 1}
    yield typed("message_start", message={**reply, "content": [], "stop_reason": None, "usage": usage})
    for index, block in enumerate(reply["content"]):
        empty, parts = messages_block_pieces(block)
        yield typed("content_block_start", index=index, content_block=empty)
        for part in parts:
            yield typed("content_block_delta", index=index, delta=part)
        yield typed("content_block_stop", index=index)
    stop = {"stop_reason": reply["stop_reason"], "stop_sequence": None}
    yield typed("message_delta", delta=stop, usage={"output_tokens": TOKENS_OUT})
    yield typed("message_stop")


# OpenAI Chat Completions


def chat_reply(step: Step, model: str) -> Json:
    message: Json = {"role": "assistant", "content": step.get("text")}
    if "reasoning" in step:
        message["reasoning_content"] = step["reasoning"]
    for call in step.get("tools", []):
        function = {"name": call["name"], "arguments": dumps(call["input"])}
        tool_calls = message.setdefault("tool_calls", [])
        tool_calls.append({"id": new_id("call"), "type": "function", "function": function})
    finish_reason = "tool_calls" if step.get("tools") else "stop"
    return {
        "id": new_id("chatcmpl"),
        "object": "chat.completion",
        "created": int(time.time()),
        "model": model,
        "choices": [{"index": 0, "message": message, "finish_reason": finish_reason}],
        "usage": {"prompt_tokens": TOKENS_IN, "completion_tokens": TOKENS_OUT, "total_tokens": TOKENS_IN + TOKENS_OUT},
    }


def chat_events(reply: Json) -> Iterator[Event]:
    head = {**reply, "object": "chat.completion.chunk", "usage": None}
    choice = reply["choices"][0]

    def chunk(delta: Json, finish: str | None = None) -> Event:
        return None, {**head, "choices": [{"index": 0, "delta": delta, "finish_reason": finish}]}

    yield chunk({"role": "assistant", "content": ""})
    for key in ("reasoning_content", "content"):
        for part in deltas(choice["message"].get(key) or ""):
            yield chunk({key: part})
    for index, call in enumerate(choice["message"].get("tool_calls", [])):
        without_arguments = {**call["function"], "arguments": ""}
        yield chunk({"tool_calls": [{**call, "index": index, "function": without_arguments}]})
        for part in deltas(call["function"]["arguments"]):
            yield chunk({"tool_calls": [{"index": index, "function": {"arguments": part}}]})
    yield chunk({}, choice["finish_reason"])
    yield None, {**head, "choices": [], "usage": reply["usage"]}
    yield None, "[DONE]"


# OpenAI Responses


def responses_reply(step: Step, model: str) -> Json:
    output: list[Json] = []
    if "reasoning" in step:
        summary = [{"type": "summary_text", "text": step["reasoning"]}]
        output.append({"type": "reasoning", "id": new_id("rs"), "summary": summary, "encrypted_content": SIGNATURE})
    if "text" in step:
        content = [{"type": "output_text", "text": step["text"], "annotations": []}]
        output.append({"type": "message", "id": new_id("msg"), "role": "assistant", "content": content})
    for call in step.get("tools", []):
        if isinstance(call["input"], str):
            item = {"type": "custom_tool_call", "id": new_id("ctc"), "input": call["input"]}
        else:
            item = {"type": "function_call", "id": new_id("fc"), "arguments": dumps(call["input"])}
        output.append({**item, "call_id": new_id("call"), "name": call["name"]})
    return {
        "id": new_id("resp"),
        "object": "response",
        "created_at": int(time.time()),
        "model": model,
        "status": "completed",
        "output": [{**item, "status": "completed"} for item in output],
        "usage": {
            "input_tokens": TOKENS_IN,
            "input_tokens_details": {"cached_tokens": 0},
            "output_tokens": TOKENS_OUT,
            "output_tokens_details": {"reasoning_tokens": 0},
            "total_tokens": TOKENS_IN + TOKENS_OUT,
        },
    }


def responses_item_events(item: Json, index: int) -> Iterator[Event]:
    """One output item: it is added empty, filled by deltas, and then sent whole."""
    # Every event about the item's content repeats these members.
    at: Json = {"item_id": item["id"], "output_index": index}

    def added(**empty: Any) -> Event:
        return typed("response.output_item.added", output_index=index, item={**item, "status": "in_progress", **empty})

    def streamed(name: str, key: str, text: str) -> Iterator[Event]:
        for piece in deltas(text):
            yield typed(f"response.{name}.delta", delta=piece, **at)
        yield typed(f"response.{name}.done", **{key: text}, **at)

    def in_part(part_name: str, text_name: str, part: Json) -> Iterator[Event]:
        yield typed(f"response.{part_name}.added", part={**part, "text": ""}, **at)
        yield from streamed(text_name, "text", part["text"])
        yield typed(f"response.{part_name}.done", part=part, **at)

    if item["type"] == "reasoning":
        at["summary_index"] = 0
        yield added(summary=[])
        yield from in_part("reasoning_summary_part", "reasoning_summary_text", item["summary"][0])
    elif item["type"] == "message":
        at["content_index"] = 0
        yield added(content=[])
        yield from in_part("content_part", "output_text", item["content"][0])
    elif item["type"] == "function_call":
        yield added(arguments="")
        yield from streamed("function_call_arguments", "arguments", item["arguments"])
    else:
        yield added(input="")
        yield from streamed("custom_tool_call_input", "input", item["input"])
    yield typed("response.output_item.done", output_index=index, item=item)


def responses_events(reply: Json) -> Iterator[Event]:
    started = {**reply, "status": "in_progress", "output": [], "usage": None}
    events = [typed("response.created", response=started), typed("response.in_progress", response=started)]
    for index, item in enumerate(reply["output"]):
        events.extend(responses_item_events(item, index))
    events.append(typed("response.completed", response=reply))
    for number, (name, data) in enumerate(events):
        assert isinstance(data, dict)
        yield name, {**data, "sequence_number": number}


# Gemini generateContent


def gemini_reply(step: Step, model: str) -> Json:
    parts: list[Json] = []
    if "reasoning" in step:
        parts.append({"text": step["reasoning"], "thought": True})
    if "text" in step:
        parts.append({"text": step["text"]})
    for call in step.get("tools", []):
        parts.append({"functionCall": {"name": call["name"], "args": call["input"]}})
    return {
        "responseId": new_id("resp"),
        "candidates": [{"index": 0, "content": {"role": "model", "parts": parts}, "finishReason": "STOP"}],
        "usageMetadata": {
            "promptTokenCount": TOKENS_IN,
            "candidatesTokenCount": TOKENS_OUT,
            "totalTokenCount": TOKENS_IN + TOKENS_OUT,
        },
    }


def gemini_events(reply: Json) -> Iterator[Event]:
    yield None, reply
