import type { Declarations } from '@wgslc/platform/vulkan-api';
import { RAY_TRACING_STRUCTS } from './ray-tracing-structs.ts';

/** What running a pipeline and hearing from the validation layer need beyond the shim's declarations. */
export const EXECUTION_DECLARATIONS: Declarations = {
  structs: {
    VkDebugUtilsMessengerCreateInfoEXT: {
      sType: 1000128004,
      members: 'uint32_t flags; uint32_t messageSeverity; uint32_t messageType; void *pfnUserCallback; void *pUserData',
    },
    VkDebugUtilsMessengerCallbackDataEXT: {
      sType: 1000128003,
      members: `uint32_t flags; const char *pMessageIdName; int32_t messageIdNumber; const char *pMessage;
      uint32_t queueLabelCount; void *pQueueLabels; uint32_t cmdBufLabelCount; void *pCmdBufLabels;
      uint32_t objectCount; void *pObjects`,
    },
    VkValidationFeaturesEXT: {
      sType: 1000247000,
      members: `uint32_t enabledValidationFeatureCount; uint32_t *pEnabledValidationFeatures;
      uint32_t disabledValidationFeatureCount; uint32_t *pDisabledValidationFeatures`,
    },
    ...RAY_TRACING_STRUCTS,
    VkMemoryType: { members: 'uint32_t propertyFlags; uint32_t heapIndex' },
    VkMemoryHeap: { members: 'uint64_t size; uint32_t flags' },
    VkPhysicalDeviceMemoryProperties: {
      members: `uint32_t memoryTypeCount; VkMemoryType memoryTypes[32]; uint32_t memoryHeapCount;
      VkMemoryHeap memoryHeaps[16]`,
    },
    VkMemoryRequirements: { members: 'uint64_t size; uint64_t alignment; uint32_t memoryTypeBits' },
    VkMemoryAllocateInfo: { sType: 5, members: 'uint64_t allocationSize; uint32_t memoryTypeIndex' },
    VkFormatProperties: {
      members: 'uint32_t linearTilingFeatures; uint32_t optimalTilingFeatures; uint32_t bufferFeatures',
    },
    VkBufferCreateInfo: {
      sType: 12,
      members: `uint32_t flags; uint64_t size; uint32_t usage; uint32_t sharingMode; uint32_t queueFamilyIndexCount;
      uint32_t *pQueueFamilyIndices`,
    },
    VkImageCreateInfo: {
      sType: 14,
      members: `uint32_t flags; uint32_t imageType; uint32_t format; VkExtent3D extent; uint32_t mipLevels;
      uint32_t arrayLayers; uint32_t samples; uint32_t tiling; uint32_t usage; uint32_t sharingMode;
      uint32_t queueFamilyIndexCount; uint32_t *pQueueFamilyIndices; uint32_t initialLayout`,
    },
    VkComponentMapping: { members: 'uint32_t r; uint32_t g; uint32_t b; uint32_t a' },
    VkImageSubresourceRange: {
      members: `uint32_t aspectMask; uint32_t baseMipLevel; uint32_t levelCount; uint32_t baseArrayLayer;
      uint32_t layerCount`,
    },
    VkImageViewCreateInfo: {
      sType: 15,
      members: `uint32_t flags; uint64_t image; uint32_t viewType; uint32_t format; VkComponentMapping components;
      VkImageSubresourceRange subresourceRange`,
    },
    VkSamplerCreateInfo: {
      sType: 31,
      members: `uint32_t flags; uint32_t magFilter; uint32_t minFilter; uint32_t mipmapMode; uint32_t addressModeU;
      uint32_t addressModeV; uint32_t addressModeW; float mipLodBias; uint32_t anisotropyEnable;
      float maxAnisotropy; uint32_t compareEnable; uint32_t compareOp; float minLod; float maxLod;
      uint32_t borderColor; uint32_t unnormalizedCoordinates`,
    },
    VkDescriptorPoolSize: { members: 'uint32_t type; uint32_t descriptorCount' },
    VkDescriptorPoolCreateInfo: {
      sType: 33,
      members: 'uint32_t flags; uint32_t maxSets; uint32_t poolSizeCount; VkDescriptorPoolSize *pPoolSizes',
    },
    VkDescriptorSetAllocateInfo: {
      sType: 34,
      members: 'uint64_t descriptorPool; uint32_t descriptorSetCount; uint64_t *pSetLayouts',
    },
    VkDescriptorImageInfo: { members: 'uint64_t sampler; uint64_t imageView; uint32_t imageLayout' },
    VkDescriptorBufferInfo: { members: 'uint64_t buffer; uint64_t offset; uint64_t range' },
    VkWriteDescriptorSet: {
      sType: 35,
      members: `uint64_t dstSet; uint32_t dstBinding; uint32_t dstArrayElement; uint32_t descriptorCount;
      uint32_t descriptorType; VkDescriptorImageInfo *pImageInfo; VkDescriptorBufferInfo *pBufferInfo;
      uint64_t *pTexelBufferView`,
    },
    VkFramebufferCreateInfo: {
      sType: 37,
      members: `uint32_t flags; uint64_t renderPass; uint32_t attachmentCount; uint64_t *pAttachments; uint32_t width;
      uint32_t height; uint32_t layers`,
    },
    VkRenderPassBeginInfo: {
      sType: 43,
      members: `uint64_t renderPass; uint64_t framebuffer; VkRect2D renderArea; uint32_t clearValueCount;
      void *pClearValues`,
    },
    VkCommandPoolCreateInfo: { sType: 39, members: 'uint32_t flags; uint32_t queueFamilyIndex' },
    VkCommandBufferAllocateInfo: {
      sType: 40,
      members: 'uint64_t commandPool; uint32_t level; uint32_t commandBufferCount',
    },
    VkCommandBufferBeginInfo: { sType: 42, members: 'uint32_t flags; void *pInheritanceInfo' },
    VkSubmitInfo: {
      sType: 4,
      members: `uint32_t waitSemaphoreCount; uint64_t *pWaitSemaphores; uint32_t *pWaitDstStageMask;
      uint32_t commandBufferCount; void **pCommandBuffers; uint32_t signalSemaphoreCount;
      uint64_t *pSignalSemaphores`,
    },
    VkMemoryBarrier: { sType: 46, members: 'uint32_t srcAccessMask; uint32_t dstAccessMask' },
    VkImageMemoryBarrier: {
      sType: 45,
      members: `uint32_t srcAccessMask; uint32_t dstAccessMask; uint32_t oldLayout; uint32_t newLayout;
      uint32_t srcQueueFamilyIndex; uint32_t dstQueueFamilyIndex; uint64_t image;
      VkImageSubresourceRange subresourceRange`,
    },
    VkImageSubresourceLayers: {
      members: 'uint32_t aspectMask; uint32_t mipLevel; uint32_t baseArrayLayer; uint32_t layerCount',
    },
    VkOffset3D: { members: 'int32_t x; int32_t y; int32_t z' },
    VkBufferImageCopy: {
      members: `uint64_t bufferOffset; uint32_t bufferRowLength; uint32_t bufferImageHeight;
      VkImageSubresourceLayers imageSubresource; VkOffset3D imageOffset; VkExtent3D imageExtent`,
    },
  },
  commands: [
    'void *vkGetInstanceProcAddr(void *instance, const char *pName)',
    'void *vkGetDeviceProcAddr(void *device, const char *pName)',
    'void vkGetPhysicalDeviceMemoryProperties(void *physicalDevice, void *pMemoryProperties)',
    'void vkGetPhysicalDeviceFormatProperties(void *physicalDevice, uint32_t format, void *pFormatProperties)',
    'void vkGetDeviceQueue(void *device, uint32_t queueFamilyIndex, uint32_t queueIndex, void *pQueue)',
    'int32_t vkAllocateMemory(void *device, VkMemoryAllocateInfo *pAllocateInfo, void *pAllocator, void *pMemory)',
    'void vkFreeMemory(void *device, uint64_t memory, void *pAllocator)',
    'int32_t vkMapMemory(void *device, uint64_t memory, uint64_t offset, uint64_t size, uint32_t flags, void *ppData)',
    'void vkGetBufferMemoryRequirements(void *device, uint64_t buffer, void *pMemoryRequirements)',
    'void vkGetImageMemoryRequirements(void *device, uint64_t image, void *pMemoryRequirements)',
    'int32_t vkBindBufferMemory(void *device, uint64_t buffer, uint64_t memory, uint64_t memoryOffset)',
    'int32_t vkBindImageMemory(void *device, uint64_t image, uint64_t memory, uint64_t memoryOffset)',
    'int32_t vkCreateBuffer(void *device, VkBufferCreateInfo *pCreateInfo, void *pAllocator, void *pBuffer)',
    'void vkDestroyBuffer(void *device, uint64_t buffer, void *pAllocator)',
    'int32_t vkCreateImage(void *device, VkImageCreateInfo *pCreateInfo, void *pAllocator, void *pImage)',
    'void vkDestroyImage(void *device, uint64_t image, void *pAllocator)',
    'int32_t vkCreateImageView(void *device, VkImageViewCreateInfo *pCreateInfo, void *pAllocator, void *pView)',
    'void vkDestroyImageView(void *device, uint64_t imageView, void *pAllocator)',
    'int32_t vkCreateSampler(void *device, VkSamplerCreateInfo *pCreateInfo, void *pAllocator, void *pSampler)',
    'void vkDestroySampler(void *device, uint64_t sampler, void *pAllocator)',
    `int32_t vkCreateDescriptorPool(void *device, VkDescriptorPoolCreateInfo *pCreateInfo, void *pAllocator,
    void *pDescriptorPool)`,
    'void vkDestroyDescriptorPool(void *device, uint64_t descriptorPool, void *pAllocator)',
    `int32_t vkCreateFramebuffer(void *device, VkFramebufferCreateInfo *pCreateInfo, void *pAllocator,
    void *pFramebuffer)`,
    'void vkDestroyFramebuffer(void *device, uint64_t framebuffer, void *pAllocator)',
    `int32_t vkCreateCommandPool(void *device, VkCommandPoolCreateInfo *pCreateInfo, void *pAllocator,
    void *pCommandPool)`,
    'void vkDestroyCommandPool(void *device, uint64_t commandPool, void *pAllocator)',
    'int32_t vkAllocateDescriptorSets(void *device, VkDescriptorSetAllocateInfo *pAllocateInfo, void *pDescriptorSets)',
    `void vkUpdateDescriptorSets(void *device, uint32_t descriptorWriteCount,
    VkWriteDescriptorSet *pDescriptorWrites, uint32_t descriptorCopyCount, void *pDescriptorCopies)`,
    'int32_t vkAllocateCommandBuffers(void *device, VkCommandBufferAllocateInfo *pAllocateInfo, void *pCommandBuffers)',
    'int32_t vkBeginCommandBuffer(void *commandBuffer, VkCommandBufferBeginInfo *pBeginInfo)',
    'int32_t vkEndCommandBuffer(void *commandBuffer)',
    'int32_t vkQueueSubmit(void *queue, uint32_t submitCount, VkSubmitInfo *pSubmits, uint64_t fence)',
    'int32_t vkQueueWaitIdle(void *queue)',
    `void vkCmdPipelineBarrier(void *commandBuffer, uint32_t srcStageMask, uint32_t dstStageMask,
    uint32_t dependencyFlags, uint32_t memoryBarrierCount, VkMemoryBarrier *pMemoryBarriers,
    uint32_t bufferMemoryBarrierCount, void *pBufferMemoryBarriers, uint32_t imageMemoryBarrierCount,
    VkImageMemoryBarrier *pImageMemoryBarriers)`,
    `void vkCmdCopyBufferToImage(void *commandBuffer, uint64_t srcBuffer, uint64_t dstImage,
    uint32_t dstImageLayout, uint32_t regionCount, VkBufferImageCopy *pRegions)`,
    `void vkCmdCopyImageToBuffer(void *commandBuffer, uint64_t srcImage, uint32_t srcImageLayout,
    uint64_t dstBuffer, uint32_t regionCount, VkBufferImageCopy *pRegions)`,
    'void vkCmdBindPipeline(void *commandBuffer, uint32_t pipelineBindPoint, uint64_t pipeline)',
    `void vkCmdBindDescriptorSets(void *commandBuffer, uint32_t pipelineBindPoint, uint64_t layout,
    uint32_t firstSet, uint32_t descriptorSetCount, uint64_t *pDescriptorSets, uint32_t dynamicOffsetCount,
    uint32_t *pDynamicOffsets)`,
    `void vkCmdPushConstants(void *commandBuffer, uint64_t layout, uint32_t stageFlags, uint32_t offset,
    uint32_t size, void *pValues)`,
    'void vkCmdDispatch(void *commandBuffer, uint32_t groupCountX, uint32_t groupCountY, uint32_t groupCountZ)',
    'void vkCmdBeginRenderPass(void *commandBuffer, VkRenderPassBeginInfo *pRenderPassBegin, uint32_t contents)',
    'void vkCmdEndRenderPass(void *commandBuffer)',
    `void vkCmdBindVertexBuffers(void *commandBuffer, uint32_t firstBinding, uint32_t bindingCount,
    uint64_t *pBuffers, uint64_t *pOffsets)`,
    'void vkCmdBindIndexBuffer(void *commandBuffer, uint64_t buffer, uint64_t offset, uint32_t indexType)',
    `void vkCmdDraw(void *commandBuffer, uint32_t vertexCount, uint32_t instanceCount, uint32_t firstVertex,
    uint32_t firstInstance)`,
    `void vkCmdDrawIndexed(void *commandBuffer, uint32_t indexCount, uint32_t instanceCount,
    uint32_t firstIndex, int32_t vertexOffset, uint32_t firstInstance)`,
  ],
};
