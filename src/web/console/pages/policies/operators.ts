// What the editors offer. The server judges what is written, so a word that is missing here can still be typed.

const COMPARISONS = [
  ...["Equals", "Match", "EqualsIgnoreCase", "StartWith", "EndWith", "Like"].flatMap((how) => [
    `String${how}`,
    `StringNot${how}`,
  ]),
  "NumberEquals",
  "NumberNotEquals",
  ...["LessThan", "LessThanEquals", "GreaterThan", "GreaterThanEquals"].flatMap((how) => [
    `Number${how}`,
    `Date${how}`,
  ]),
  "Bool",
  "IpAddress",
  "NotIpAddress",
];

export const OPERATORS = [
  ...COMPARISONS,
  ...["Null", "IsNull", "IsNotNull", "IsNullOrEmpty"],
  ...COMPARISONS.flatMap((operator) => [`${operator}IfExists`, `ForAnyValue:${operator}`, `ForAllValues:${operator}`]),
];

export const CONDITION_KEYS = [
  "g:ResourceTag/",
  "g:PrincipalTag/",
  "g:UserName",
  "g:UserId",
  "g:UserExternalId",
  "g:DomainName",
  "g:DomainId",
  "g:ProjectName",
  "g:EnterpriseProjectId",
  "g:ServiceName",
  "g:CurrentTime",
  "g:SourceIp",
  "g:MFAPresent",
  "g:MFAAge",
];
