import { ID } from "type-graphql";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { Json } from "../scalars.js";

const ABOUT = {
  name: "Shown on the sign-in page, and part of its addresses: 1 to 64 characters. It cannot be changed.",
  subjectClaim: "The claim that names a person for good, in place of `sub` or the NameID. It cannot be changed.",
  nameClaim: "The claim that gives a created user's name. By default the usual ones are tried.",
  createUsers: "Whether a person who is no user yet becomes one.",
  linkByExternalId: "Whether a first sign-in links to the sub-user whose `externalId` is the subject.",
  groupRules: "Applied at every sign-in, up to 200. They add and remove only the memberships that they gave.",
  signInUrl: "Where a browser starts to sign in. `?returnTo=` may name a page of this server.",
  callbackUrl: "To register at the provider: the OIDC redirect URI, or the SAML assertion consumer service.",
  metadataUrl: "For SAML: the address of our metadata, which is also our entity id.",
  claim: "The name of a claim or SAML attribute.",
  equals: "The rule holds if the claim, or an item of it, is exactly this.",
  groupId: "The group that the person is in while the rule holds.",
};

const IdentityProtocol = enumType("IdentityProtocol", "How an identity provider vouches for people.", {
  OIDC: "OpenID Connect.",
  SAML: "SAML 2.0.",
});

@objectType("GroupRule", "Puts the people who have a claim in a group.")
class GroupRule {
  @field(() => String, ABOUT.claim) claim!: string;
  @field(() => String, ABOUT.equals) equals!: string;
  @field(() => ID, ABOUT.groupId) groupId!: string;
}

@objectType("IdentityProvider", "A service through which people sign in to this account.")
export class IdentityProvider {
  @field(() => ID, "The provider's id.") id!: string;
  @field(() => String, ABOUT.name) name!: string;
  @field(() => IdentityProtocol, "Its protocol.") protocol!: keyof typeof IdentityProtocol;
  @field(() => Boolean, "Whether people can sign in through it.") enabled!: boolean;
  @field(() => String, "Its OIDC issuer, or its SAML entity id.") issuer!: string;
  @optional(() => String, "For OIDC: our client id there.") clientId?: string;
  @optional(() => [String], "For OIDC: the scopes that are asked for.") scopes?: string[];
  @field(() => Boolean, "Whether a client secret is stored. It cannot be read.") hasClientSecret!: boolean;
  @field(() => Boolean, "Whether its keys were given as `jwks`, and so are never fetched.") hasJwks!: boolean;
  @optional(() => String, ABOUT.subjectClaim) subjectClaim?: string;
  @optional(() => String, ABOUT.nameClaim) nameClaim?: string;
  @field(() => Boolean, ABOUT.createUsers) createUsers!: boolean;
  @field(() => Boolean, ABOUT.linkByExternalId) linkByExternalId!: boolean;
  @field(() => [GroupRule], ABOUT.groupRules) groupRules!: GroupRule[];
  @field(() => String, ABOUT.signInUrl) signInUrl!: string;
  @field(() => String, ABOUT.callbackUrl) callbackUrl!: string;
  @optional(() => String, ABOUT.metadataUrl) metadataUrl?: string;
}

@objectType("IdentityProviderUrls", "The addresses that a provider of some name has, or will have.")
export class IdentityProviderUrls {
  @field(() => String, ABOUT.signInUrl) signInUrl!: string;
  @field(() => String, ABOUT.callbackUrl) callbackUrl!: string;
  @field(() => String, ABOUT.metadataUrl) metadataUrl!: string;
}

@objectType("SignInOption", "An identity provider, as a sign-in page offers it.")
export class SignInOption {
  @field(() => String, "The provider's name.") name!: string;
  @field(() => String, ABOUT.signInUrl) signInUrl!: string;
}

@inputType("GroupRuleInput", "Puts the people who have a claim in a group.")
class GroupRuleInput {
  @field(() => String, ABOUT.claim) claim!: string;
  @field(() => String, ABOUT.equals) equals!: string;
  @field(() => ID, ABOUT.groupId) groupId!: string;
}

@inputType("OidcInput", "An OpenID Connect provider. While the issuer stays, so does what is left out; null clears it.")
class OidcInput {
  @field(() => String, "Its issuer URL, exactly as its tokens spell it.") issuer!: string;
  @field(() => String, "Our client id there, which is the audience of its ID tokens.") clientId!: string;
  @optional(() => String, "Stored encrypted. A public client has none.") clientSecret?: string | null;
  @optional(() => [String], "By default `openid`, `profile` and `email`.") scopes?: string[] | null;
  @optional(() => Json, 'Its public keys as `{"keys": […]}`. Saving and exchanging tokens then need no connection.')
  jwks?: unknown;
}

@inputType("SamlInput", "A SAML 2.0 provider.")
class SamlInput {
  @field(() => String, "Its metadata as XML, up to 256 KiB.") metadata!: string;
}

@inputType("CreateIdentityProviderInput", "A new identity provider. Give either `oidc` or `saml`.")
export class CreateIdentityProviderInput {
  @field(() => String, ABOUT.name) name!: string;
  @optional(() => OidcInput, "For OpenID Connect.") oidc?: OidcInput | null;
  @optional(() => SamlInput, "For SAML.") saml?: SamlInput | null;
  @optional(() => String, ABOUT.subjectClaim) subjectClaim?: string | null;
  @optional(() => String, ABOUT.nameClaim) nameClaim?: string | null;
  @optional(() => Boolean, `${ABOUT.createUsers} Off by default.`) createUsers?: boolean | null;
  @optional(() => Boolean, `${ABOUT.linkByExternalId} Off by default.`) linkByExternalId?: boolean | null;
  @optional(() => [GroupRuleInput], ABOUT.groupRules) groupRules?: GroupRuleInput[] | null;
}

@inputType("UpdateIdentityProviderInput", "Changes to an identity provider. What is left out stays.")
export class UpdateIdentityProviderInput {
  @optional(() => Boolean, "False ends its sessions, and the keys made from them.") enabled?: boolean | null;
  @optional(() => OidcInput, "For an OpenID Connect provider.") oidc?: OidcInput | null;
  @optional(() => SamlInput, "For a SAML provider, as when its certificate changes.") saml?: SamlInput | null;
  @optional(() => String, ABOUT.nameClaim) nameClaim?: string | null;
  @optional(() => Boolean, ABOUT.createUsers) createUsers?: boolean | null;
  @optional(() => Boolean, ABOUT.linkByExternalId) linkByExternalId?: boolean | null;
  @optional(() => [GroupRuleInput], `Replaces all rules. ${ABOUT.groupRules}`) groupRules?: GroupRuleInput[] | null;
}

@inputType("IdTokenSignInInput", "An ID token, and where it is from.")
export class IdTokenSignInInput {
  @field(() => String, "The account's name.") account!: string;
  @field(() => String, "The name of one of its OIDC providers.") provider!: string;
  @field(() => String, "The token, up to 64 KiB. Its audience is the provider's `clientId`.") idToken!: string;
  @optional(() => String, "For a user with a second factor: their app's code, or a recovery code.")
  code?: string | null;
}
