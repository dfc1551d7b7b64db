// The controls that every panel uses.
import { useSignal } from "@preact/signals";
import { X, type LucideIcon } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { clamp } from "../scene/space.js";
import { inWords } from "../scene/steps.js";
import { rounded } from "../scene/tree.js";
import type { Gesture } from "../state/document.js";
import { report } from "../state/notices.js";
import { dialog } from "../state/view.js";

export const COMMAND_KEY = /Mac|iP(ad|hone)/.test(navigator.userAgent) ? "⌘" : "Ctrl+";

interface ButtonProps {
  label: string;
  onPress: () => unknown;
  icon?: LucideIcon;
  /** The label shows beside the icon, where there is room. */
  isLabelled?: boolean;
  shortcut?: string;
  isOn?: boolean;
  isPrimary?: boolean;
  disabled?: boolean;
}

export function Button({ label, onPress, icon: Icon, isLabelled = !Icon, shortcut, isOn, isPrimary, disabled }: ButtonProps): JSX.Element {
  return (
    <button type="button" class={isPrimary ? "primary" : undefined} aria-label={label} aria-pressed={isOn} disabled={disabled}
      title={shortcut ? `${label} (${shortcut})` : label} onClick={(event) => {
        event.stopPropagation();
        Promise.resolve(onPress()).catch(report);
      }}>
      {Icon && <Icon size={17} strokeWidth={1.7} aria-hidden />}
      {isLabelled && <span>{label}</span>}
    </button>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  /** Each value, and what it is called. */
  choices: readonly (readonly [T, string])[];
  onChoose: (value: T) => unknown;
}

export function Segments<T extends string>({ label, value, choices, onChoose }: ChoiceProps<T>): JSX.Element {
  return (
    <div class="segments" role="group" aria-label={label}>
      {choices.map(([own, name]) => <Button key={own} label={name} isOn={own === value} onPress={() => onChoose(own)} />)}
    </div>
  );
}

export function Select<T extends string>({ label, value, choices, onChoose }: ChoiceProps<T>): JSX.Element {
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value as T)}>
      {choices.map(([own, name]) => <option key={own} value={own}>{name}</option>)}
    </select>
  );
}

/** A list of actions. Each choice is shown in words. */
export function Menu({ label, choices, onChoose }: { label: string; choices: readonly string[]; onChoose: (choice: string) => unknown }): JSX.Element {
  const choose = (select: HTMLSelectElement): void => {
    const choice = select.value;
    select.value = "";
    Promise.resolve(onChoose(choice)).catch(report);
  };
  return (
    <select aria-label={label} value="" onChange={({ currentTarget }) => choose(currentTarget)}>
      <option value="">{label}…</option>
      {choices.map((own) => <option key={own} value={own}>{inWords(own)}</option>)}
    </select>
  );
}

interface TextBoxProps {
  label: string;
  value: string;
  placeholder?: string;
  /** Called on Enter or on leaving, if the text has changed. */
  onCommit: (text: string) => unknown;
}

export function TextBox({ label, value, placeholder, onCommit }: TextBoxProps): JSX.Element {
  const typed = useSignal<string | undefined>(undefined);
  const commit = (): void => {
    const text = typed.value;
    if (text === undefined) return;
    void Promise.resolve(text === value || onCommit(text)).finally(() => typed.value === text && (typed.value = undefined));
  };
  return (
    <input type="text" aria-label={label} value={typed.value ?? value} placeholder={placeholder} spellcheck={false} autocomplete="off"
      onInput={({ currentTarget }) => (typed.value = currentTarget.value)} onChange={commit}
      onKeyDown={({ key }) => key === "Escape" && (typed.value = undefined)} />
  );
}

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  /** By default there are 200 steps. */
  step?: number;
  /** Gives more of the track to small values, as lengths need. */
  isSkewed?: boolean;
  onSlide: (value: number, gesture: Gesture) => unknown;
}

export function Slider({ label, value, min, max, step, isSkewed, onSlide }: SliderProps): JSX.Element {
  const gesture = useRef<Gesture>({});
  // The thumb follows the hand, though the scene follows a moment later.
  const held = useSignal<{ place: number; min: number; max: number } | undefined>(undefined);
  const range = held.value ?? { min, max };
  const power = isSkewed ? 3 : 1;
  const place = step ? value : clamp((value - min) / (max - min || 1), 0, 1) ** (1 / power);
  const slide = (own: number): void => {
    const latest = (held.value = { ...range, place: own });
    const number = step ? own : rounded(range.min + (range.max - range.min) * own ** power, 3);
    void Promise.resolve(onSlide(number, gesture.current)).finally(() => !isDown.current && held.value === latest && (held.value = undefined));
  };
  const isDown = useRef(false);
  return (
    <input type="range" aria-label={label} aria-valuetext={String(value)} min={step ? range.min : 0} max={step ? range.max : 1} step={step ?? 0.005}
      value={held.value?.place ?? place} onInput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
      onPointerDown={() => (isDown.current = true)} onPointerUp={() => ([isDown.current, held.value] = [false, undefined])}
      onChange={() => (gesture.current = {})} />
  );
}

export function ColorWell({ label, value, onPick }: { label: string; value: string; onPick: (hex: string, gesture: Gesture) => unknown }): JSX.Element {
  const gesture = useRef<Gesture>({});
  return (
    <input type="color" aria-label={label} title={label} value={value} onClick={() => (gesture.current = {})}
      onInput={({ currentTarget }) => onPick(currentTarget.value, gesture.current)} />
  );
}

export function Dialog({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);
  return (
    <dialog ref={element} aria-label={title} onClose={() => (dialog.value = undefined)}>
      <header><h2>{title}</h2><Button label="Close" icon={X} onPress={() => element.current?.close()} /></header>
      {children}
    </dialog>
  );
}
