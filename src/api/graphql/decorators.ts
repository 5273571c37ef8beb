import "reflect-metadata";
import {
  Arg,
  type ClassType,
  Extensions,
  Field,
  FieldResolver,
  InputType,
  Mutation,
  ObjectType,
  Query,
} from "type-graphql";

// type-graphql's decorators, with the description that everything in our schema must have as a plain argument.

/** A field's arguments, or a request's variables. */
export type Args = Record<string, unknown>;

type Thunk = () => object;
type Decorator = MethodDecorator & PropertyDecorator;

/** Its plain fields are read straight from the row, with no resolver in between. */
export function objectType(name: string, description: string, ...interfaces: ClassType[]): ClassDecorator {
  return ObjectType(name, {
    description,
    simpleResolvers: true,
    ...(interfaces.length > 0 && { implements: interfaces }),
  });
}

export function inputType(name: string, description: string): ClassDecorator {
  return InputType(name, { description });
}

export function field(type: Thunk, description: string, defaultValue?: unknown): Decorator {
  return Field(type, { description, defaultValue });
}

export function optional(type: Thunk, description: string): Decorator {
  return Field(type, { description, nullable: true });
}

export function arg(name: string, type: Thunk, description: string, defaultValue?: unknown): ReturnType<typeof Arg> {
  return Arg(name, type, { description, defaultValue });
}

export function optionalArg(name: string, type: Thunk, description: string): ReturnType<typeof Arg> {
  return Arg(name, type, { description, nullable: true });
}

// Guarded fields are nullable, so that a refusal leaves their siblings standing.

export function query(type: Thunk, description: string): MethodDecorator {
  return Query(type, { description, nullable: true });
}

export function mutation(type: Thunk, description: string): MethodDecorator {
  return Mutation(type, { description, nullable: true });
}

export function relation(type: Thunk, description: string): MethodDecorator {
  return FieldResolver(type, { description, nullable: true });
}

/** A field that is worked out when asked for, and needs no guard of its own. */
export function computed(type: Thunk, description: string): MethodDecorator {
  return FieldResolver(type, { description });
}

/** Counts a field that is slow to work out as this many rows, so that aliases cannot repeat it without end. */
export function costing(rows: number): MethodDecorator {
  return Extensions({ rows });
}

/**
 * Calls a resolver of the form `(run, argument)` directly, without `this`. type-graphql would first copy each input into an
 * instance of its class, which for a batch of checks takes nearly as long as deciding them.
 */
export function direct(argument: string): MethodDecorator {
  return (prototype, name, descriptor) => {
    const method = descriptor.value as (run: unknown, value: unknown) => unknown;
    const resolve = (_parent: unknown, args: Record<string, unknown>, run: unknown) => method(run, args[argument]);
    Extensions({ resolve })(prototype, name, descriptor);
  };
}
