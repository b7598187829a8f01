// A response whose result we leave untouched goes out as the bytes that came in: a list of completions is large.
import type { Message, ResponseMessage } from "vscode-languageserver";

const name = "application/json";
const bytesOf = new WeakMap<object, Uint8Array>();

function resultOf(message: Message | null): object | undefined {
  const result = (message as ResponseMessage | null)?.result;
  return (typeof result === "object" && result) || undefined;
}

export const contentTypeDecoder = {
  name,
  async decode(bytes: Uint8Array): Promise<Message> {
    const message = JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()) as Message;
    const result = resultOf(message);
    if (result) bytesOf.set(result, bytes);
    return message;
  },
};

export const contentTypeEncoder = {
  name,
  async encode(message: Message): Promise<Uint8Array> {
    const result = resultOf(message);
    return (result && bytesOf.get(result)) ?? Buffer.from(JSON.stringify(message));
  },
};
